-- The public face of the store, made anew after every migration.
-- The comment above a view, and the one beside each column, become its DuckDB comments.

-- The ids of a file's facts count up from this. So they are the same in every run and database.
CREATE OR REPLACE MACRO first_id(package_key, file) AS
  (('0x' || left(md5(package_key || '/' || file), 11))::BIGINT >> 3) << 22;

-- An error of the compiler and a finding that explains it are one finding: the graver, or else the explanation.
-- Each rule's results are reused alone, so only a run knows the pairs. An error in a run without its explainer stays.
CREATE OR REPLACE MACRO explanations() AS TABLE
WITH involved AS (
  SELECT p.run_id, p.package_key, r.rule, f.id, f.severity, f.message, f.fix, string_split(f.errors, chr(10)) AS errors
  FROM stored_findings f
  JOIN stored_rule_results r USING (result_id)
  JOIN stored_run_packages p USING (analysis_id)
  JOIN stored_run_rules u ON u.run_id = p.run_id AND u.rule = r.rule AND u.rule_version = r.rule_version
  WHERE f.errors IS NOT NULL AND f.proof = 'proven'),
pairs AS (
  SELECT e.run_id, e.package_key, e.id AS error, x.message, x.fix,
    e.severity = 'error' AND x.severity <> 'error' AS keeps_error,
    if(keeps_error, x.id, e.id) AS hidden, if(keeps_error, x.rule, e.rule) AS hidden_rule
  FROM involved e JOIN (SELECT *, unnest(errors) AS place FROM involved) x
    ON x.run_id = e.run_id AND x.package_key = e.package_key AND x.place = e.errors[1]
  WHERE e.rule IN ('declaration-error', 'strict-option-error', 'refused-example')
    AND x.rule NOT IN (e.rule, 'strict-option-error', 'refused-example')
    AND NOT (e.rule = 'refused-example' AND x.rule = 'declaration-error')
    AND list_has_all(x.errors, e.errors))
SELECT run_id, package_key, id, any_value(hidden_rule) AS hidden_rule,
  arg_min(message, (message, fix)) AS message, arg_min(fix, (message, fix)) AS fix
FROM (
  SELECT run_id, package_key, hidden AS id, hidden_rule FROM pairs
  UNION ALL BY NAME SELECT run_id, package_key, error AS id, message, fix FROM pairs WHERE keeps_error)
GROUP BY ALL;

-- One row for each scan or comparison.
CREATE OR REPLACE VIEW runs AS SELECT
  id,           -- Counts up from 1.
  kind,         -- scan, compare or support.
  started_at,   -- When it began, in UTC.
  finished_at,  -- When it ended, in UTC. NULL if it was interrupted.
  compiler,     -- The version of TypeScript that judged it.
  options,      -- The base compiler options, as JSON.
  corpus,       -- The sources, as they were asked for. Of an absolute path, only the end.
  tool_version, -- The version of typequake.
  side_before,  -- What a comparison starts from.
  side_after,   -- What a comparison tries in its place.
  as_of,        -- The date of its corpus, where --as-of gave one.
  quick,        -- Whether a comparison left out the generated uses.
  planned,      -- How many packages it set out to check, where that is known.
  varied,       -- What differs: compiler, option, dependency or release.
  compiler_before, -- The first side's compiler.
  turned_on,    -- The options turned on, if nothing else differs.
  shard,        -- Its part, from 1.
  shards,       -- How many parts there are.
  has_dependents -- Whether a release tried dependents.
FROM stored_runs;

-- One row for each package that a run was asked for.
CREATE OR REPLACE VIEW packages AS SELECT
  p.run_id,          -- The run.
  p.package_key,     -- Tells the packages of a run apart, even two of one name and version.
  p.name,            -- Its npm name.
  p.version,         -- Its version.
  a.status,          -- analysed, incomplete, no-types, timeout or failed.
  a.reason,          -- Why it is not analysed, or what was skipped.
  p.requested,       -- The name that was asked for, where it differs.
  p.directory,       -- Its folder, if it was read from one: from the database's folder, or only its end after three dots.
  p.downloads,       -- Weekly downloads, where known. Of several versions of a name, the newest has them.
  p.reused,          -- Whether all its results were already stored.
  a.used_node_types, -- Whether @types/node had to be supplied.
  a.entry_points,    -- Public entry points checked.
  a.files,           -- Its own files checked.
  a.lines,           -- Lines in those files.
  a.declarations,    -- Named declarations and members in those files.
  a.type_errors,     -- Compiler errors in those files under the base options.
  p.has_facts,       -- Whether files, declarations and the other views of facts have its rows.
  p.is_project       -- Whether it is a project.
FROM stored_run_packages p
JOIN stored_analyses a ON a.id = p.analysis_id;

-- One row for each package whose types a package loads, directly or not.
CREATE OR REPLACE VIEW dependencies AS SELECT
  d.run_id,             -- The run.
  d.package_key,        -- The dependent's row in packages.
  p.name AS package,    -- The dependent's name.
  p.version,            -- The dependent's version.
  d.dependency,         -- The dependency's name.
  d.dependency_version, -- The dependency's version.
  d.via                 -- The package that brings it in. NULL for a direct dependency.
FROM stored_dependencies d
JOIN stored_run_packages p ON p.run_id = d.run_id AND p.package_key = d.package_key;

-- One row for each rule that any run used, as it was when last used.
CREATE OR REPLACE VIEW rules AS SELECT
  id,       -- Its name.
  family,   -- The group of rules that it belongs to.
  severity, -- error, warning or note. A finding may have a severity of its own.
  summary,  -- What it finds, in one line.
  version,  -- Changes whenever its findings may.
  page      -- Its manual, in Markdown.
FROM stored_rules
QUALIFY row_number() OVER (PARTITION BY id ORDER BY last_run_id DESC) = 1;

-- One row for each rule that a run was asked for.
CREATE OR REPLACE VIEW run_rules AS SELECT
  run_id,      -- The run.
  rule,        -- The rule.
  rule_version -- The version that ran.
FROM stored_run_rules;

-- One row for each rule that ran on a package. With no row, that rule did not check that package.
CREATE OR REPLACE VIEW rule_results AS SELECT
  p.run_id,          -- The run.
  p.package_key,     -- The row in packages.
  p.name AS package, -- The package's name.
  p.version,         -- The package's version.
  r.rule,            -- The rule.
  (r.proven - coalesce(x.hidden, 0))::INTEGER
  AS proven,         -- Findings that the compiler confirmed.
  r.undecided,       -- Findings that it could not judge.
  r.refuted,         -- Candidates that it cleared, which are not findings.
  r.silenced,        -- Candidates under an ignore comment.
  r.failure          -- Why the rule did not finish. Its counts may then be too low.
FROM stored_run_packages p
JOIN stored_rule_results r ON r.analysis_id = p.analysis_id
JOIN stored_run_rules u ON u.run_id = p.run_id AND u.rule = r.rule AND u.rule_version = r.rule_version
LEFT JOIN (SELECT run_id, package_key, hidden_rule, count(*) AS hidden FROM explanations() GROUP BY ALL) x
  ON x.run_id = p.run_id AND x.package_key = p.package_key AND x.hidden_rule = r.rule;

-- One row for each thing that a run did not check.
CREATE OR REPLACE VIEW gaps AS SELECT
  run_id,      -- The run.
  package_key, -- The row in packages. NULL for a run that did not finish.
  package,     -- The package's name.
  version,     -- The package's version.
  kind,        -- Why it was not checked, such as unresolved, timeout or cut.
  rule,        -- The rule that it concerns. NULL if it concerns all.
  subject,     -- The entry point that was skipped, or the limit that was reached.
  file,        -- Where it is, from the package's root. A dependency's file starts with node_modules.
  line,        -- Counts from 1.
  message,     -- The cause in words.
  stops_gate   -- Whether it keeps --fail-on from passing.
FROM (
  SELECT p.run_id, p.package_key, p.name AS package, p.version, g.*
  FROM stored_run_packages p JOIN stored_gaps g ON g.analysis_id = p.analysis_id
  UNION ALL BY NAME
  SELECT p.run_id, p.package_key, p.name AS package, p.version, r.rule, g.*
  FROM stored_run_packages p
  JOIN stored_rule_results r ON r.analysis_id = p.analysis_id
  JOIN stored_run_rules u ON u.run_id = p.run_id AND u.rule = r.rule AND u.rule_version = r.rule_version
  JOIN stored_gaps g ON g.result_id = r.result_id
  UNION ALL BY NAME
  SELECT id AS run_id, 'interrupted' AS kind, 'the run did not finish' AS message, true AS stops_gate
  FROM stored_runs WHERE finished_at IS NULL
);

-- One row for each fragile declaration in each run.
CREATE OR REPLACE VIEW findings AS SELECT
  f.id,                -- The same on every machine, in every version, and after edits elsewhere.
  p.run_id,            -- The run.
  p.package_key,       -- The row in packages.
  p.name AS package,   -- The package that owns the declaration.
  p.version,           -- That package's version.
  r.rule,              -- The rule that found it.
  f.severity,          -- error, warning or note.
  f.file,              -- The declaration file, from the package's root.
  f.line,              -- Counts from 1.
  f.col,               -- Counts from 1, in UTF-16 units.
  f.symbol,            -- The declaration, such as Color.set.
  coalesce(x.message, f.message)
  AS message,          -- What breaks.
  f.compiler_option,   -- The option that decides whether it breaks. NULL if none does.
  f.code,              -- The compiler's error. TS2578 means that a wrong use is accepted.
  f.proof,             -- proven or undecided.
  f.witness,           -- Consumer code that shows it.
  coalesce(x.fix, f.fix)
  AS fix,              -- How to mend it.
  f.failing_value,     -- The value of compiler_option under which it breaks.
  f.doubt,             -- Why it is undecided.
  f.compiler_text,     -- The compiler's words about the witness.
  f.witness_options,   -- The compiler options for the witness, as JSON.
  f.length,            -- How many UTF-16 units to underline.
  f.source_set,        -- The rows of source_files that the witness loads.
  f.package_directory, -- Where the package lies among those files.
  f.file_hash,         -- The row of sources that holds the declaration file.
  f.shape,             -- Which of its rule's shapes it has. That decides the severity.
  CASE WHEN p.has_facts THEN first_id(p.package_key, f.file) + f.declaration END
  AS declaration_id,   -- The innermost row of declarations around it. NULL without facts.
  f.fingerprint,       -- Like id, but it also survives a move to another file, and reordered members.
  f.members,           -- The members that it is about, one on each line, where it stands for several.
  coalesce(f.basis, 'witness')
  AS basis,            -- What it rests on: its witness alone, or also a script, an example or a peer.
  f.basis_file,        -- The file of that code, from the package's root or from node_modules.
  f.basis_line,        -- Counts from 1.
  f.basis_text,        -- That line. Of a long one, the part around the place.
  f.runnable,          -- An ES module that shows what the script does. typequake never runs it.
  f.other_places,      -- Where else its cause shows, with one file:line on each line.
  f.other_fingerprints -- What a baseline knows those places by.
FROM stored_run_packages p
JOIN stored_rule_results r ON r.analysis_id = p.analysis_id
JOIN stored_run_rules u ON u.run_id = p.run_id AND u.rule = r.rule AND u.rule_version = r.rule_version
JOIN stored_findings f ON f.result_id = r.result_id
LEFT JOIN explanations() x ON x.run_id = p.run_id AND x.package_key = p.package_key AND x.id = f.id
WHERE x.hidden_rule IS NULL;

-- One row for each difference that a comparison found.
CREATE OR REPLACE VIEW changes AS SELECT
  c.id,              -- The same on every machine.
  c.run_id,          -- The run.
  c.package_key,     -- The row in packages.
  p.name AS package, -- The package that suffers.
  p.version,         -- That package's version.
  c.kind,            -- declaration, consumer or meaning.
  c.verdict,         -- broken, fixed or changed.
  c.file,            -- The declaration file, from the package's root.
  c.line,            -- Counts from 1.
  c.symbol,          -- The declaration where it shows.
  c.code,            -- The compiler's error, if there is one.
  c.cause,           -- The declaration at the root of it.
  c.cause_package,   -- The package that owns the cause.
  c.text_before,     -- The error or type on the first side. NULL where it compiles.
  c.text_after,      -- The error or type on the second side. NULL where it compiles.
  c.evidence,        -- What fails: tests, examples, imports, declarations, or only generated code.
  c.topic,           -- The compiler's change that it belongs to, such as TS2430 with Uint8Array.
  c.library_declaration, -- The declaration of the compiler's library that is involved, if one is.
  if(c.evidence = 'examples', 'node_modules/' || p.name || '/' || c.site_file, y.error_file)
  AS error_file,     -- Where the error is, from the root of its reproduction. For an example, the file that shows it.
  if(c.evidence = 'examples', c.site_line, y.error_line)
  AS error_line,     -- Counts from 1.
  first_id(c.package_key, c.file) + c.declaration
  AS declaration_id  -- Its row of declarations in a scan of that package. NULL if the database has none.
FROM stored_changes c
LEFT JOIN stored_replays y ON y.run_id = c.run_id AND y.package_key = c.package_key AND y.change_id = c.id
JOIN stored_run_packages p ON p.run_id = c.run_id AND p.package_key = c.package_key;

-- One row for each new error in a project, in consumers or in a package's tests.
CREATE OR REPLACE VIEW sites AS SELECT
  run_id,                  -- The run.
  id AS change_id,         -- The row in changes.
  package_key,             -- The row in packages.
  site_project AS project, -- The tsconfig file, the folder of consumers, or the package whose tests fail.
  site_file AS file,       -- From the project's folder.
  site_line AS line,       -- Counts from 1.
  site_col AS col,         -- Counts from 1, in UTF-16 units.
  code,                    -- The compiler's error.
  text_after AS message,   -- The compiler's words.
  cause,                   -- The declaration whose type makes the use fail.
  cause_package,           -- Its owner: a dependency, the project itself, or typescript.
  site_text AS text        -- The line of code, cut after 300 characters.
FROM stored_changes WHERE site_file IS NOT NULL AND verdict = 'broken';

-- One row for each file of a dependency whose confirmed fix clears sites of a project.
CREATE OR REPLACE VIEW patches AS SELECT
  run_id,             -- The run.
  package_key,        -- The project's row in packages.
  dependency,         -- The package to patch.
  dependency_version, -- Its version.
  clears,             -- How many sites the whole patch of this dependency clears.
  file,               -- From the dependency's root.
  text_before,        -- The file as it is installed.
  text_after          -- The file with the fix.
FROM stored_patches;

-- One row for each declaration that differs between two releases of a package.
CREATE OR REPLACE VIEW api_changes AS SELECT
  a.id,              -- The same on every machine. A break has it in changes too.
  a.run_id,          -- The run.
  a.package_key,     -- The row in packages, which is the earlier release.
  p.name AS package, -- The package's name.
  a.effect,          -- broken, undecided or safe.
  a.kind,            -- removed, error, changed or added.
  a.name,            -- As users write it.
  a.entry,           -- What they import to reach it. Empty for a global.
  a.summary,         -- What happened to it.
  a.file_before,     -- Its file in the earlier release, or that of the declaration around it.
  a.line_before,     -- Counts from 1.
  a.text_before,     -- The declaration there. NULL if it has none.
  a.file_after,      -- The same in the new release.
  a.line_after,      -- Counts from 1.
  a.text_after,      -- The declaration there. NULL if it has none.
  a.deep,            -- Whether only an import of a file reaches it, in a package without exports.
  a.internal,        -- Whether it is marked @internal or @private.
  a.deprecated,      -- Whether it is marked @deprecated.
  y.consumer AS proof, -- Code that compiles against the earlier release, and fails against the new.
  c.code,            -- The compiler's error on that.
  c.text_after AS message, -- The compiler's words.
  a.compiler         -- The version that shows it, where that is not the run's.
FROM stored_api_changes a
LEFT JOIN stored_changes c USING (run_id, package_key, id)
LEFT JOIN stored_replays y ON y.run_id = a.run_id AND y.package_key = a.package_key AND y.change_id = a.id
JOIN stored_run_packages p ON p.run_id = a.run_id AND p.package_key = a.package_key;

-- One row for each package that was compared with its next release.
CREATE OR REPLACE VIEW releases AS SELECT
  r.run_id,          -- The run.
  r.package_key,     -- The row in packages, which is the earlier release.
  p.name AS package, -- The package's name.
  p.version,         -- The earlier version.
  r.next_version,    -- The new version.
  r.directory,       -- The new release's folder, if it has one, written as in packages.
  r.allowed,         -- What the step between the two announces: major, minor or patch.
  (SELECT CASE WHEN bool_or(a.effect = 'broken') THEN 'major' WHEN bool_or(a.effect = 'safe' AND a.kind = 'added') THEN 'minor' ELSE 'patch' END
   FROM stored_api_changes a WHERE a.run_id = r.run_id AND a.package_key = r.package_key)
  AS needed          -- The least that its changes need, whatever a baseline accepts.
FROM stored_releases r
JOIN stored_run_packages p USING (run_id, package_key);

-- One row for each package, compiler and setting that `typequake support` tried.
CREATE OR REPLACE VIEW support AS SELECT
  s.id,              -- The same on every machine. `repro` takes that of a failure.
  s.run_id,          -- The run.
  s.package_key,     -- The row in packages.
  p.name AS package, -- The package's name.
  p.version,         -- Its version.
  s.position,        -- Orders the cells of a package: by compiler from the oldest, then by setting.
  s.compiler,        -- The version of TypeScript.
  s.setting,         -- Such as base, bundler or no-dom.
  s.result,          -- passes, fails, not-applicable or unchecked.
  s.promised,        -- Whether --min-compiler holds the package to it.
  s.file,            -- Where the first error is, from the root of its reproduction.
  s.line,            -- Counts from 1.
  s.code,            -- The compiler's error, if it fails.
  s.message          -- The first cause, or why it was not tried. NULL if it passes.
FROM stored_support s
JOIN stored_run_packages p USING (run_id, package_key);

-- One row for each error that a release gives in a dependent or a test, with the break behind it.
CREATE OR REPLACE VIEW api_hits AS SELECT
  h.run_id,          -- The run.
  b.id AS api_change_id, -- The break in api_changes. NULL if the error leads to none.
  h.id AS change_id, -- The error's own row in changes.
  h.package_key,     -- The row in packages of the package that is hit.
  h.package,         -- Its name.
  h.evidence,        -- What fails there: tests, examples, imports or declarations.
  h.error_file,      -- Where, from the root of its reproduction.
  h.error_line       -- Counts from 1.
FROM changes h
LEFT JOIN (SELECT c.* FROM stored_changes c SEMI JOIN stored_api_changes a USING (run_id, package_key, id)) b
  ON b.run_id = h.run_id AND b.cause = h.cause AND (b.package_key = h.package_key OR h.package <> b.cause_package)
WHERE h.verdict = 'broken' AND h.run_id IN (SELECT run_id FROM stored_releases)
  AND (h.run_id, h.package_key, h.id) NOT IN (SELECT (run_id, package_key, id) FROM stored_api_changes)
  AND (h.evidence IN ('tests', 'examples') OR (h.run_id, h.package_key) NOT IN (SELECT (run_id, package_key) FROM stored_releases));

-- One row for each option in a package's own tsconfig that a comparison's second compiler refuses.
CREATE OR REPLACE VIEW removed_options AS SELECT
  o.run_id,          -- The run.
  o.package_key,     -- The row in packages.
  p.name AS package, -- The package's name.
  o.config,          -- The file that sets it.
  o.compiler_option, -- Such as baseUrl, or target=es5 where only the value is gone.
  o.code,            -- The compiler's error.
  o.message          -- The compiler's words. For a project, what to write instead.
FROM stored_removed_options o
JOIN stored_run_packages p ON p.run_id = o.run_id AND p.package_key = o.package_key;

-- One row for each export whose meaning a comparison set out to probe.
CREATE OR REPLACE VIEW probes AS SELECT
  b.run_id,          -- The run.
  b.package_key,     -- The row in packages.
  p.name AS package, -- The package's name.
  b.file,            -- The declaration file, from the package's root.
  b.line,            -- Counts from 1.
  b.symbol,          -- The declaration.
  b.compared,        -- Uses whose types both sides gave. With 0, it was not probed.
  b.reason           -- Why it was not probed, or only in part.
FROM stored_probes b
JOIN stored_run_packages p ON p.run_id = b.run_id AND p.package_key = b.package_key;

-- One row for each run that drew its packages at random.
CREATE OR REPLACE VIEW samples AS SELECT
  run_id,     -- The run.
  population, -- How many packages the sources name.
  drawn,      -- How many of them were drawn.
  seed        -- The same seed draws the same packages.
FROM stored_samples;

-- One row for each file that a witness loads.
CREATE OR REPLACE VIEW source_files AS SELECT
  source_set, -- Shared by the findings that load the same files.
  path,       -- From the root of a reproduction, such as node_modules/zod/index.d.ts.
  hash        -- The row of sources that holds its text.
FROM stored_source_sets;

-- The text of each stored file, once.
CREATE OR REPLACE VIEW sources AS SELECT
  hash, -- The hash of its content.
  text  -- Its content.
FROM stored_sources;

-- One row for each of a package's own files that its entry points load.
CREATE OR REPLACE VIEW files AS SELECT
  p.run_id,          -- The run.
  p.package_key,     -- The row in packages.
  p.name AS package, -- The package's name.
  f.file,            -- From the package's root.
  f.format,          -- esm or cjs, as the compiler reads it.
  f.export_style,    -- named, default (with or without names), equals (export =), ambient (declare module) or global.
  f.lines,           -- How many it has.
  f.hash,            -- The row of sources that holds its text.
  f.content,         -- The same for the files whose facts are the same.
  first_id(p.package_key, f.file)
  AS first_id        -- The lowest id of its declarations and type nodes.
FROM stored_run_packages p JOIN stored_files f USING (analysis_id)
WHERE p.has_facts;

-- One row for each declaration as it is written, each overload and each member of a type literal apart.
CREATE OR REPLACE VIEW declarations AS SELECT
  f.first_id + d.number AS id,        -- Unique in a run, and the same in each run of that version.
  f.first_id + d.parent AS parent_id, -- The declaration around it.
  f.run_id,      -- The run.
  f.package_key, -- The row in packages.
  f.package,     -- The package's name.
  f.file,        -- The row in files.
  d.line,       -- Of its name. Counts from 1.
  d.col,        -- Counts from 1, in UTF-16 units.
  d.name,       -- NULL for a constructor, and for a call, construct or index signature.
  d.symbol,     -- With the names around it, such as Color.set.
  d.scope,      -- global, or the name after declare module. NULL in the file's own module.
  d.kind,       -- interface, class, alias, enum, enum-member, function, variable, namespace, module, property, method, accessor, constructor, call, construct or index.
  d.public,     -- Whether users can name it, or it is a member of such a one and not private.
  d.optional,   -- Whether it has a question mark.
  d.readonly,   -- Whether it has that modifier.
  d.deprecated, -- Whether its own comment has @deprecated.
  coalesce(string_split(d.modifiers, ' '), [])
  AS modifiers, -- As written, and const, let, var, get or set.
  d.type,       -- Its type or its result as written, on one line. Cut after 1,000 characters.
  d.overload,   -- Its place among its overloads, from 1. NULL if it has no others.
  d.in_literal  -- Whether it stands in a type literal that its parent writes, and so is no member of the parent itself.
FROM files f JOIN stored_declarations d USING (content);

-- One row for each parameter of a declaration. Those of a function type are type nodes.
CREATE OR REPLACE VIEW parameters AS SELECT
  f.first_id + p.declaration AS declaration_id, -- The row in declarations.
  f.run_id,      -- The run.
  f.package_key, -- The row in packages.
  f.package,     -- The package's name.
  f.file,        -- The row in files.
  p.position, -- Counts from 1, a this parameter included.
  p.name,     -- Its name, or its pattern.
  p.optional, -- Whether it has a question mark or a default value.
  p.rest,     -- Whether it has three dots.
  p.type      -- As written, on one line. Cut after 1,000 characters.
FROM files f JOIN stored_parameters p USING (content);

-- One row for each type parameter of a declaration.
CREATE OR REPLACE VIEW type_parameters AS SELECT
  f.first_id + p.declaration AS declaration_id, -- The row in declarations.
  f.run_id,      -- The run.
  f.package_key, -- The row in packages.
  f.package,     -- The package's name.
  f.file,        -- The row in files.
  p.position,              -- Counts from 1.
  p.name,                  -- Its name.
  p.bound AS "constraint", -- What it extends, as written.
  p.preset AS "default"    -- Its default, as written.
FROM files f JOIN stored_type_parameters p USING (content);

-- One row for each piece of a written type.
CREATE OR REPLACE VIEW type_nodes AS SELECT
  f.first_id + n.number AS id,                  -- Unique among the type nodes of a run.
  f.first_id + n.parent AS parent_id,           -- The piece around it. NULL at the top of a declaration.
  f.first_id + n.declaration AS declaration_id, -- The innermost declaration around it.
  f.run_id,      -- The run.
  f.package_key, -- The row in packages.
  f.package,     -- The package's name.
  f.file,        -- The row in files.
  n.line, -- Counts from 1.
  n.kind, -- A keyword such as any or null, or reference, union, intersection, array, tuple, optional, rest, named-element, function, constructor, type-literal, mapped, conditional, infer, indexed-access, keyof, readonly, unique, typeof, import, literal, template, predicate or parenthesized.
  n.role, -- Where it stands: type, parameter, result, constraint, default, extends, implements, argument or part.
  n.text, -- As written, on one line. Cut after 120 characters.
  CASE WHEN n.is_input THEN 'in' ELSE 'out' END
  AS direction -- in if users pass it in, out if they get it. Each parameter around it turns that, and a constraint is in.
FROM files f JOIN stored_type_nodes n USING (content);

-- One row for each name that a type uses, with what the checker resolves it to.
CREATE OR REPLACE VIEW type_references AS SELECT
  f.first_id + r.declaration AS declaration_id, -- The innermost declaration around it.
  f.first_id + r.type_node AS type_node_id,     -- The row in type_nodes.
  f.run_id,      -- The run.
  f.package_key, -- The row in packages.
  f.package,     -- The package's name.
  f.file,        -- The row in files.
  r.line,           -- Counts from 1.
  r.name,           -- As written, such as fs.Stats.
  r.role,           -- That of the nearest piece which is no argument or part, or else typeof.
  r.target_package, -- The package that declares it, and typescript for the standard library. NULL if it does not resolve.
  r.target_file,    -- The file of its first declaration, from that package's root.
  r.target_scope,   -- As declarations.scope.
  r.target_symbol,  -- As declarations.symbol, with imports followed.
  r.target_kind     -- As declarations.kind, or type-parameter, or parameter.
FROM files f JOIN stored_type_references r USING (content);

-- One row for each error of the compiler in a package's own files, under the base options or with one strict option flipped.
CREATE OR REPLACE VIEW diagnostics AS SELECT
  p.run_id,          -- The run.
  p.package_key,     -- The row in packages.
  p.name AS package, -- The package's name.
  d.file,            -- The row in files.
  d.line,            -- Counts from 1.
  d.col,             -- Counts from 1, in UTF-16 units.
  d.code,            -- Such as TS2411.
  d.message,         -- The compiler's words.
  d.compiler_option, -- The first option that decides whether it shows. NULL if none does.
  d.failing_value    -- The value of that option under which it shows.
FROM stored_run_packages p JOIN stored_diagnostics d USING (analysis_id)
WHERE p.has_facts;

-- The members of an interface or a class with those that it inherits, from any package of the same run.
-- A nearer member hides its namesakes.
CREATE OR REPLACE MACRO members_of(package_name, type_symbol) AS TABLE
WITH RECURSIVE types AS MATERIALIZED (
  SELECT run_id, package_key, package, id, symbol, coalesce(scope, file) AS home FROM declarations WHERE kind IN ('interface', 'class')
), bases AS MATERIALIZED (
  SELECT r.run_id, r.declaration_id AS id, b.id AS base_id
  FROM type_references r
  JOIN type_nodes n ON n.run_id = r.run_id AND n.id = r.type_node_id AND n.role = 'extends'
  JOIN types b ON (b.run_id, b.package, b.symbol, b.home) = (r.run_id, r.target_package, r.target_symbol, coalesce(r.target_scope, r.target_file))
  WHERE r.role = 'extends' AND (b.package <> r.package OR b.package_key = r.package_key)
), line(run_id, heir, id, depth, path) AS (
  SELECT run_id, package_key || home, id, 0, [id] FROM types WHERE package = package_name AND symbol = type_symbol
  UNION ALL
  SELECT l.run_id, l.heir, b.base_id, l.depth + 1, list_append(l.path, b.base_id)
  FROM line l JOIN bases b USING (run_id, id) WHERE NOT list_contains(l.path, b.base_id)
)
SELECT d.*, l.depth
FROM (SELECT run_id, heir, id, min(depth) AS depth FROM line GROUP BY ALL) l
JOIN declarations d ON d.run_id = l.run_id AND d.parent_id = l.id AND NOT d.in_literal
QUALIFY l.depth = min(l.depth) OVER (PARTITION BY l.run_id, l.heir, coalesce(d.name, d.kind), list_contains(d.modifiers, 'static'))
ORDER BY d.run_id, l.depth, d.package, d.file, d.line, d.col;
