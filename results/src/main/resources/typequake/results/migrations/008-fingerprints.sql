ALTER TABLE stored_findings ADD COLUMN fingerprint VARCHAR;
ALTER TABLE stored_findings ADD COLUMN members VARCHAR;
