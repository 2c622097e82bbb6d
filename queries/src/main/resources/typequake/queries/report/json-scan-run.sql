-- The field `run` of a scan's JSON.
SELECT id, compiler, tool_version, as_of::VARCHAR AS as_of FROM runs WHERE id = ?
