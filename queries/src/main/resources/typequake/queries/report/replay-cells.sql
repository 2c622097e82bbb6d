-- Every failing cell of a support table, with what a replay needs.
SELECT s.*, p.name AS package, p.version, NULL AS proof
FROM stored_support s JOIN stored_run_packages p USING (run_id, package_key)
WHERE result = 'fails'
