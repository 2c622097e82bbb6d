-- Every change that has a replay. A break of a release may be proven with another compiler than the run's.
SELECT c.* EXCLUDE (error_file, error_line), y.* EXCLUDE (run_id, package_key), NULL AS proof,
  1 AS col, 0 AS length, c.text_before AS before, c.text_after AS after,
  r.side_before, r.side_after, r.compiler_before, r.compiler, r.varied, r.turned_on, a.compiler AS proven_with
FROM changes c JOIN runs r ON r.id = c.run_id
JOIN stored_replays y ON (y.run_id, y.package_key, y.change_id) = (c.run_id, c.package_key, c.id)
LEFT JOIN stored_api_changes a ON (a.run_id, a.package_key, a.id) = (c.run_id, c.package_key, c.id)
