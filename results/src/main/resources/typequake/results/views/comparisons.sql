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
  c.cause,           -- The declaration or directive at the root of it.
  c.cause_package,   -- The package that owns the cause.
  c.text_before,     -- The error or type on the first side. NULL where it compiles.
  c.text_after,      -- The error or type on the second side. NULL where it compiles.
  c.evidence,        -- What fails: tests, examples, imports, declarations, or only generated code.
  c.topic,           -- The compiler's change that it belongs to, such as TS2430 with Uint8Array.
  c.library_declaration, -- The declaration of the compiler's library that is involved, if one is.
  CASE c.evidence WHEN 'examples' THEN 'node_modules/' || p.name || '/' || c.site_file ELSE y.error_file END
  AS error_file,     -- Where the error is, from the root of its reproduction. For an example, the file that shows it.
  CASE c.evidence WHEN 'examples' THEN c.site_line ELSE y.error_line END
  AS error_line,     -- Counts from 1.
  first_id(c.package_key, c.file) + c.declaration
  AS declaration_id, -- Its row of declarations in a scan of that package. NULL if the database has none.
  coalesce(c.site_text, y.error_text)
  AS error_text,     -- The failing line.
  c.cause_file,      -- The file that brings it in, after its package's name.
  c.cause_line,      -- Counts from 1.
  c.cause_text       -- That line.
FROM stored_changes c
LEFT JOIN stored_replays y ON y.run_id = c.run_id AND y.package_key = c.package_key AND y.change_id = c.id
JOIN stored_run_packages p ON p.run_id = c.run_id AND p.package_key = c.package_key;

-- One row for each package of a comparison, with what became of it.
CREATE OR REPLACE VIEW outcomes AS SELECT
  p.run_id,          -- The run.
  p.package_key,     -- The row in packages.
  p.name AS package, -- The package's name.
  p.version,         -- Its version.
  CASE
    WHEN p.status NOT IN ('analysed', 'incomplete') THEN 'unchecked'
    WHEN p.errors_before = 0 AND p.errors_after > 0 THEN 'fails-now'
    WHEN c.level < 5 AND p.errors_before > 0 THEN 'already-failed'
    WHEN c.level < 5 AND p.errors_before = 0 THEN 'uses-fail'
    WHEN c.level < 5 THEN 'breaks'
    WHEN c.level = 5 THEN 'generated'
    WHEN c.is_changed THEN 'changed'
    WHEN p.status = 'incomplete' OR g.is_stopped THEN 'partial'
    ELSE 'unchanged'
  END AS outcome,    -- fails-now, already-failed, uses-fail, breaks, generated, changed, unchanged, partial or unchecked.
  ['tests', 'examples', 'imports', 'declarations', 'generated'][c.level]
  AS evidence        -- The strongest of its breaks.
FROM packages p
SEMI JOIN (SELECT id AS run_id FROM stored_runs WHERE kind = 'compare') r USING (run_id)
LEFT JOIN (
  SELECT run_id, package_key, bool_or(verdict = 'changed') AS is_changed,
    min(list_position(['tests', 'examples', 'imports', 'declarations', 'generated'], evidence)) FILTER (verdict = 'broken') AS level
  FROM stored_changes GROUP BY ALL) c USING (run_id, package_key)
LEFT JOIN (SELECT DISTINCT run_id, package_key, true AS is_stopped FROM gaps WHERE stops_gate) g USING (run_id, package_key);

-- The rows of changes with their impact: for a real break, its package's outcome. An example makes no package fail.
-- A package that fails now compiles again if all that fails in it has one topic, cause or owner, and that is mended.
CREATE OR REPLACE MACRO impacts(run) AS TABLE
SELECT *,
  impact = 'fails-now' AND min(topic) OVER alike = max(topic) OVER alike AS is_only_topic,
  impact = 'fails-now' AND min(cause_package) OVER alike = max(cause_package) OVER alike AS is_only_owner,
  is_only_owner AND min(cause) OVER alike = max(cause) OVER alike AS is_only_cause
FROM (
  SELECT c.*, CASE WHEN c.verdict <> 'broken' OR c.evidence = 'generated' THEN NULL
    WHEN o.outcome = 'fails-now' AND c.evidence = 'examples' THEN 'uses-fail' ELSE o.outcome END AS impact
  FROM changes c JOIN outcomes o USING (run_id, package_key) WHERE run_id = run)
WINDOW alike AS (PARTITION BY package_key, impact);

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
  site_text AS text,       -- The line of code, cut after 300 characters.
  patch,                   -- What clears it: project.patch, a dependency's patch, or several. NULL if none does.
  advice                   -- Why no patch does, or what to change by hand.
FROM stored_changes LEFT JOIN (SELECT *, change_id AS id FROM stored_remedies) r USING (run_id, package_key, id)
WHERE site_file IS NOT NULL AND verdict = 'broken';

-- One row for each file of a dependency whose confirmed fix clears sites of a project.
CREATE OR REPLACE VIEW patches AS SELECT
  run_id,             -- The run.
  package_key,        -- The project's row in packages.
  dependency,         -- The package to patch.
  dependency_version, -- Its version.
  clears,             -- How many sites the whole patch of this dependency clears.
  file,               -- From the dependency's root.
  text_before,        -- The file as it is installed.
  text_after,         -- The file with the fix.
  coalesce(places, 'node_modules/' || dependency)
  AS places           -- Where it is installed, one folder a line.
FROM stored_patches;

-- One row for each of the user's own files that project.patch changes.
CREATE OR REPLACE VIEW edits AS SELECT
  run_id,      -- The run.
  package_key, -- The row in packages of one project of the workspace.
  clears,      -- How many sites the workspace's edits clear.
  file,        -- From that project's folder.
  hunks        -- The changed lines, as a unified diff. Empty if they name an absolute path.
FROM stored_edits;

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
LEFT JOIN (
  SELECT run_id, package_key, id, c.cause_package, unnest(coalesce(string_split(a.causes, chr(10)), [c.cause])) AS cause
  FROM stored_changes c JOIN stored_api_changes a USING (run_id, package_key, id)) b
  ON b.run_id = h.run_id AND b.cause = h.cause AND (b.package_key = h.package_key OR h.package <> b.cause_package)
WHERE h.verdict = 'broken' AND h.run_id IN (SELECT run_id FROM stored_releases)
  AND (h.run_id, h.package_key, h.id) NOT IN (SELECT (run_id, package_key, id) FROM stored_api_changes)
  AND (h.evidence IN ('tests', 'examples') OR (h.run_id, h.package_key) NOT IN (SELECT (run_id, package_key) FROM stored_releases));

-- One row for each declaration that differs between two releases of a package.
CREATE OR REPLACE VIEW api_changes AS SELECT
  a.id,              -- The same on every machine. A break has it in changes too.
  a.run_id,          -- The run.
  a.package_key,     -- The row in packages, which is the earlier release.
  p.name AS package, -- The package's name.
  a.effect,          -- broken, undecided or safe.
  a.kind,            -- removed, error, changed, added or requirement.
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
  a.compiler,        -- The version that shows it, where that is not the run's.
  CASE WHEN EXISTS (FROM api_hits h WHERE h.run_id = a.run_id AND h.api_change_id = a.id) THEN 'written' ELSE a.evidence END
  AS evidence,       -- What fails by a break: written code, an everyday use, or only a contrived one.
  a.related,         -- What differs in the declarations that it names, as a diff.
  a.hint,            -- What users can write instead.
  a.causes           -- Where breaks share the row: the cause of each, as in changes, one a line.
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
