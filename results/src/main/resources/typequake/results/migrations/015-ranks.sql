ALTER TABLE stored_api_changes ADD COLUMN evidence VARCHAR;
ALTER TABLE stored_api_changes ADD COLUMN related VARCHAR;
ALTER TABLE stored_api_changes ADD COLUMN hint VARCHAR;
ALTER TABLE stored_api_changes ADD COLUMN causes VARCHAR;
