-- The sets of packages that a comparison has. PackageSets describes the form.
-- set topic: Packages with a change of the topic {}
SELECT 'topic' AS name, topic AS key, package_key FROM changes WHERE run_id = $1
