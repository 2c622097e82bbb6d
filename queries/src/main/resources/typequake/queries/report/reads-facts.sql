-- 1 if a query reads a view of facts, and else 0. DuckDB's own parser tells, since `files` and `declarations`
-- are columns too. A view does not count where the query defines its name.
WITH parsed AS (SELECT lower(json_serialize_sql(?::VARCHAR)) AS tree)
SELECT (contains(tree, '"function_name":"members_of"') OR list_has_any(
  list_filter(
    ['files', 'declarations', 'parameters', 'type_parameters', 'type_nodes', 'type_references', 'diagnostics'],
    lambda name: NOT contains(tree, '"key":"' || name || '"')),
  regexp_extract_all(tree, '"table_name":"(\w+)"', 1)))::INTEGER
FROM parsed
