-- What the tsconfig files of a run's projects need first, and whether that is left to do by hand.
SELECT package_key AS key, config, compiler_option AS option, code, message AS advice,
  EXISTS (
    FROM stored_changes c JOIN stored_remedies r USING (run_id, package_key)
    WHERE c.run_id = o.run_id AND c.package_key = o.package_key AND r.change_id = c.id
      AND c.symbol = o.compiler_option AND r.patch IS NULL) AS by_hand
FROM stored_removed_options o SEMI JOIN (FROM packages WHERE is_project) p USING (run_id, package_key)
WHERE run_id = ? ORDER BY config, option, key
