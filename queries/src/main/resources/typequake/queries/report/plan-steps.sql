-- What the tsconfig files of a run need first.
SELECT package_key, compiler_option AS option, code, message AS advice FROM stored_removed_options WHERE run_id = ?
