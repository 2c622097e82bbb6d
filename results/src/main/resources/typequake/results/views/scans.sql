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
    CASE WHEN keeps_error THEN x.id ELSE e.id END AS hidden,
    CASE WHEN keeps_error THEN x.rule ELSE e.rule END AS hidden_rule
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
  f.other_fingerprints, -- What a baseline knows those places by.
  CASE WHEN p.has_facts THEN f.reached END
  AS reached,          -- Whether the package's tests or examples use its declaration, a member of it, or one whose type names it. NULL without such code, or if a name that does not resolve may mean it.
  CASE WHEN p.has_facts THEN f.reached_at END
  AS reached_at        -- The file:line of such a use.
FROM stored_run_packages p
JOIN stored_rule_results r ON r.analysis_id = p.analysis_id
JOIN stored_run_rules u ON u.run_id = p.run_id AND u.rule = r.rule AND u.rule_version = r.rule_version
JOIN stored_findings f ON f.result_id = r.result_id
-- With the run of u, DuckDB joins u first. Else it may build a hash table of all findings.
LEFT JOIN explanations() x ON x.run_id = u.run_id AND x.package_key = p.package_key AND x.id = f.id
WHERE x.hidden_rule IS NULL;
