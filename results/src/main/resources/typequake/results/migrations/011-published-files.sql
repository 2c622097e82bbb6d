-- The name@version whose tarball has the file, where that is known.
ALTER TABLE stored_source_sets ADD COLUMN published VARCHAR;
