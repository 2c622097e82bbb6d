-- The ids of a file's facts count up from this. So they are the same in every run and database.
CREATE OR REPLACE MACRO first_id(package_key, file) AS
  (('0x' || left(md5(package_key || '/' || file), 11))::BIGINT >> 3) << 22;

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
  has_dependents, -- Whether a release tried dependents.
  downloads_source -- Where its download counts come from.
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
  a.declarations,    -- Named declarations and members in those files. A scan leaves out a second build.
  a.type_errors,     -- Compiler errors in those files under the base options.
  p.has_facts,       -- Whether files, declarations and the other views of facts have its rows.
  p.is_project,      -- Whether it is a project.
  p.errors_before,   -- Errors of a plain tsc on a comparison's first side, in all files. NULL if unknown.
  p.errors_after,    -- The same on the second side.
  p.project          -- A project's tsconfig file, from the working directory.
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
FROM stored_source_sets WHERE path <> ''
UNION ALL SELECT s.source_set, b.path, b.hash
FROM stored_source_sets s JOIN stored_source_sets b ON b.source_set = s.hash WHERE s.path = '';

-- The text of each stored file, once.
CREATE OR REPLACE VIEW sources AS SELECT
  hash, -- The hash of its content.
  text  -- Its content.
FROM stored_sources;
