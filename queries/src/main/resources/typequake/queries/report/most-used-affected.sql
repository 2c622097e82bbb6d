-- The affected packages of a scan, the most downloaded first, and then the most loaded.
SELECT p.package_key, p.name AS package, p.version, p.downloads
FROM standings() p LEFT JOIN (SELECT package AS name, version, count(*) AS reaches FROM reached_packages($1) GROUP BY ALL) USING (name, version)
WHERE run_id = $1 AND is_affected
ORDER BY downloads DESC NULLS LAST, reaches DESC, gravest, p.name, p.version, p.package_key
