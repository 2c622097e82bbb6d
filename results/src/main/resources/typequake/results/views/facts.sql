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
  AS first_id,       -- The lowest id of its declarations and type nodes.
  f.second_build     -- Whether it repeats another build, as the CommonJS half of a dual package does. NULL in the runs of older releases.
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
  d.in_literal, -- Whether it stands in a type literal that its parent writes, and so is no member of the parent itself.
  d.keyword,    -- What opens a namespace or a module: namespace, module or global. NULL in the runs of older releases.
  f.second_build -- That of its file.
FROM files f JOIN stored_declarations d USING (content);

-- One row for each declaration of the standard library, in each scan with facts. It has every lib, whether the scan loads it or not.
CREATE OR REPLACE VIEW library_declarations AS SELECT
  first_id('typescript', d.file) + d.number AS id,        -- As in declarations, like the other columns.
  first_id('typescript', d.file) + d.parent AS parent_id, -- The declaration around it.
  r.id AS run_id,          -- The run.
  'typescript' AS package_key, -- No row of packages has it.
  'typescript' AS package, -- As target_package.
  d.file,       -- Such as lib.es5.d.ts.
  d.line,       -- Of its name.
  d.col,        -- Counts from 1.
  d.name,       -- Such as parse.
  d.symbol,     -- Such as JSON.parse.
  d.scope,      -- global, or NULL.
  d.kind,       -- Such as method.
  d.public,     -- Whether users can name it.
  d.optional,   -- Whether it has a question mark.
  d.readonly,   -- Whether it has that modifier.
  d.deprecated, -- Whether it has @deprecated.
  coalesce(string_split(d.modifiers, ' '), [])
  AS modifiers, -- As written.
  d.type,       -- Its type or its result.
  d.overload,   -- Its place among its overloads.
  d.in_literal, -- Whether it stands in a type literal.
  d.keyword,    -- What opens a namespace.
  false AS second_build -- Never.
FROM stored_runs r JOIN stored_library_declarations d USING (compiler)
WHERE r.id IN (SELECT run_id FROM stored_run_packages WHERE has_facts);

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
  p.type,     -- As written, on one line. Cut after 1,000 characters.
  f.second_build -- That of its file.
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
  p.preset AS "default",   -- Its default, as written.
  CASE WHEN p.modifiers = '' THEN [] ELSE string_split(p.modifiers, ' ') END
  AS modifiers,            -- const, in and out, as written. NULL in the runs of older releases.
  f.second_build -- That of its file.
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
  AS direction, -- in if users pass it in, out if they get it. Each parameter around it turns that, and a constraint is in.
  f.second_build -- That of its file.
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
  r.target_kind,    -- As declarations.kind, or type-parameter, or parameter.
  f.second_build -- That of its file.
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
  d.failing_value,   -- The value of that option under which it shows.
  f.second_build     -- That of its file.
FROM stored_run_packages p JOIN stored_diagnostics d USING (analysis_id) LEFT JOIN stored_files f USING (analysis_id, file)
WHERE p.has_facts;

-- One row for each triple-slash directive.
CREATE OR REPLACE VIEW directives AS SELECT
  f.run_id,      -- The run.
  f.package_key, -- The row in packages.
  f.package,     -- The package's name.
  f.file,        -- The row in files.
  d.line,  -- Counts from 1.
  d.kind,  -- path, types or lib; or ignored by the compiler, as amd-module and no-default-lib are.
  d.value, -- What it refers to.
  d.text,  -- As written.
  f.second_build -- That of its file.
FROM files f JOIN stored_directives d USING (content);

-- One row for each file whose tests or examples were searched for usages.
CREATE OR REPLACE VIEW written_code AS SELECT
  p.run_id,          -- The run.
  p.package_key,     -- The row in packages.
  p.name AS package, -- The package's name.
  w.evidence,        -- tests or examples.
  w.file,            -- From the package's root, or from node_modules.
  w.hash,            -- The row of sources that holds its text.
  w.is_whole         -- False if the package has more examples than are read.
FROM stored_run_packages p JOIN stored_written_code w USING (analysis_id)
WHERE p.has_facts;

-- One row for each declaration that a name in a test or an example uses, as the checker resolves it.
CREATE OR REPLACE VIEW usages AS SELECT
  p.run_id,          -- The run.
  p.package_key,     -- The row in packages.
  p.name AS package, -- The package's name.
  u.evidence,        -- tests or examples.
  u.file,            -- The row in written_code.
  u.line,            -- Counts from 1.
  u.name,            -- As written, such as parse.
  u.role,            -- call, new, jsx, read, write, type, extends, implements or import. A key of an object literal writes.
  u.target_package,  -- The package that declares it, and typescript for the standard library.
  u.target_file,     -- From that package's root.
  u.target_scope,    -- As declarations.scope.
  u.target_symbol,   -- As declarations.symbol, such as JSON.parse.
  u.target_kind,     -- As declarations.kind.
  u.target_line,     -- As declarations.line. For a call, of the overload that it picks.
  u.target_col       -- As declarations.col.
FROM stored_run_packages p JOIN stored_usages u USING (analysis_id)
WHERE p.has_facts;

-- A name as code spells it, and the symbol behind it: `Object.keys` is declared as `ObjectConstructor.keys`.
CREATE OR REPLACE MACRO symbols_of(spelled) AS TABLE
SELECT spelled AS symbol
UNION SELECT type || substr(spelled, length(symbol) + 1) FROM stored_library_declarations
WHERE kind = 'variable' AND starts_with(spelled, symbol || '.');

-- The members of an interface or a class with those that it inherits, from any package of the same run.
-- A nearer member hides its namesakes, and a first build hides the second.
CREATE OR REPLACE MACRO members_of(package_name, type_symbol) AS TABLE
WITH RECURSIVE types AS MATERIALIZED (
  SELECT run_id, package_key, package, id, symbol, coalesce(scope, file) AS home, second_build IS TRUE AS is_second
  FROM declarations WHERE kind IN ('interface', 'class')
), bases AS MATERIALIZED (
  SELECT r.run_id, r.declaration_id AS id, b.id AS base_id
  FROM type_references r
  JOIN type_nodes n ON n.run_id = r.run_id AND n.id = r.type_node_id AND n.role = 'extends'
  JOIN types b ON (b.run_id, b.package, b.symbol, b.home) = (r.run_id, r.target_package, r.target_symbol, coalesce(r.target_scope, r.target_file))
  WHERE r.role = 'extends' AND (b.package <> r.package OR b.package_key = r.package_key)
), line(run_id, heir, id, depth, path) AS (
  SELECT run_id, package_key || home, id, 0, [id] FROM (
    FROM types WHERE package = package_name AND symbol = type_symbol
    QUALIFY is_second = min(is_second) OVER (PARTITION BY run_id, package_key))
  UNION ALL
  SELECT l.run_id, l.heir, b.base_id, l.depth + 1, list_append(l.path, b.base_id)
  FROM line l JOIN bases b USING (run_id, id) WHERE NOT list_contains(l.path, b.base_id)
)
SELECT d.*, l.depth
FROM (SELECT run_id, heir, id, min(depth) AS depth FROM line GROUP BY ALL) l
JOIN declarations d ON d.run_id = l.run_id AND d.parent_id = l.id AND NOT d.in_literal
QUALIFY l.depth = min(l.depth) OVER (PARTITION BY l.run_id, l.heir, coalesce(d.name, d.kind), list_contains(d.modifiers, 'static'))
ORDER BY d.run_id, l.depth, d.package, d.file, d.line, d.col;
