ALTER TABLE stored_findings ADD COLUMN basis VARCHAR;
ALTER TABLE stored_findings ADD COLUMN basis_file VARCHAR;
ALTER TABLE stored_findings ADD COLUMN basis_line INTEGER;
ALTER TABLE stored_findings ADD COLUMN basis_text VARCHAR;
ALTER TABLE stored_findings ADD COLUMN runnable VARCHAR;
-- These three hold one item on each line.
ALTER TABLE stored_findings ADD COLUMN errors VARCHAR;
ALTER TABLE stored_findings ADD COLUMN other_places VARCHAR;
ALTER TABLE stored_findings ADD COLUMN other_fingerprints VARCHAR;
