-- The rules of a run, each in the version that ran.
SELECT r.* FROM stored_rules r JOIN run_rules u ON u.rule = r.id AND u.rule_version = r.version
WHERE u.run_id = ? ORDER BY r.id
