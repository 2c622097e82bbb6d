-- What the tsconfig files of a run's projects need first, and whether that is left to do by hand.
SELECT package_key AS key, config, compiler_option AS option, code, message AS advice,
  patched IS NOT TRUE AS by_hand
FROM stored_removed_options o SEMI JOIN (FROM packages WHERE is_project) p USING (run_id, package_key)
WHERE run_id = ? ORDER BY config, option, key
