-- The views of facts that a query reads. DuckDB's own parser tells, since `files` and `declarations`
-- are columns too. A view does not count where the query defines its name.
WITH parsed AS (SELECT lower(json_serialize_sql(?::VARCHAR)) AS tree)
SELECT name FROM parsed, unnest([
  'files', 'declarations', 'parameters', 'type_parameters', 'type_nodes', 'type_references', 'diagnostics',
  'directives', 'written_code', 'usages', 'library_declarations']) views(name)
WHERE (name = 'declarations' AND contains(tree, '"function_name":"members_of"'))
  OR (contains(tree, '"table_name":"' || name || '"') AND NOT contains(tree, '"key":"' || name || '"'))
