-- The projects of a comparison. They are all that it is about, unless it checked a package too, or drew a sample.
-- A project that could not be read is not marked as one.
SELECT * FROM (
  SELECT package_key AS key, coalesce(project, name) AS config, name, status, is_project,
    bool_or(is_project) OVER () AND bool_and(is_project OR status NOT IN ('analysed', 'incomplete')) OVER ()
      AND run_id NOT IN (SELECT run_id FROM samples) AS is_all
  FROM packages WHERE run_id = ? AND run_id IN (SELECT id FROM runs WHERE kind = 'compare'))
WHERE is_project OR is_all ORDER BY key
