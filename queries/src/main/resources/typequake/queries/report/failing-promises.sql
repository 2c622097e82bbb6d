-- Each promised cell of a run that fails, in words.
SELECT format('{}@{} under {} on TypeScript {} fails', package, version, setting, compiler)
FROM support WHERE run_id = ? AND promised AND result = 'fails' ORDER BY package_key, position
