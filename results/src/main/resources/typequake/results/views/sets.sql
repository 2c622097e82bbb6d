-- How far each package was checked, and whether a scan found it affected. Queries and pages count from here.
-- A package with a finding was checked at least in part, even if its time then ran out.
CREATE OR REPLACE MACRO standings() AS TABLE
WITH found AS (
  SELECT run_id, package_key, min(severity) FILTER (proof = 'proven' AND severity <> 'note') AS gravest FROM findings GROUP BY ALL),
limited AS (SELECT run_id, package_key, bool_or(stops_gate) AS is_stopped, bool_or(kind = 'cut') AS is_cut FROM gaps GROUP BY ALL)
SELECT p.*, f.gravest,
  p.status IN ('analysed', 'incomplete') OR f.package_key IS NOT NULL AS is_checked,
  is_checked AND (p.status <> 'analysed' OR coalesce(l.is_stopped, false)) AS is_partial,
  coalesce(l.is_cut, false) AS is_cut,
  f.gravest IS NOT NULL AS is_affected
FROM packages p LEFT JOIN found f USING (run_id, package_key) LEFT JOIN limited l USING (run_id, package_key);

-- The packages of a scan, each with the one part of the whole that it falls in.
CREATE OR REPLACE MACRO scan_standings(scan) AS TABLE
WITH own AS MATERIALIZED (FROM standings() WHERE run_id = scan)
SELECT *,
  CASE
    WHEN NOT is_checked THEN 'not-checked'
    WHEN is_affected THEN gravest
    WHEN package_key IN (
      SELECT d.package_key FROM dependencies d
      JOIN own a ON a.is_affected AND a.run_id = d.run_id AND a.name = d.dependency AND a.version = d.dependency_version) THEN 'exposed'
    WHEN is_partial THEN 'partial'
    WHEN is_cut THEN 'cut'
    ELSE 'clean'
  END AS standing
FROM own;

-- Each rule with each package that it checked. Where it did not finish, that takes a proven finding.
CREATE OR REPLACE MACRO rule_standings() AS TABLE
SELECT r.*, g.package_key IS NOT NULL AS is_affected
FROM rule_results r
SEMI JOIN (FROM standings() WHERE is_checked) USING (run_id, package_key)
LEFT JOIN (SELECT DISTINCT run_id, package_key, rule FROM findings WHERE proof = 'proven' AND severity <> 'note') g
  USING (run_id, package_key, rule)
WHERE r.failure IS NULL OR r.proven > 0;

-- Each setting of an option with each package of a scan in which it brings out a proven finding.
CREATE OR REPLACE MACRO option_standings(scan) AS TABLE
SELECT compiler_option, CASE WHEN failing_value THEN 'on' ELSE 'off' END AS breaks_when, package_key, package AS name, version,
  count(*) AS findings, bool_or(severity <> 'note') AS is_affected
FROM findings WHERE run_id = scan AND proof = 'proven' AND compiler_option IS NOT NULL GROUP BY ALL;

-- Each affected package of a scan with itself and each package that loads it. One is cleared if it needs a single fix.
CREATE OR REPLACE MACRO reached_packages(scan) AS TABLE
SELECT package, version, package_key, sum(fixes) OVER (PARTITION BY package_key) = 1 AS is_cleared
FROM (
  SELECT package_key, name AS package, version FROM packages WHERE run_id = scan
  UNION SELECT package_key, dependency, dependency_version FROM dependencies WHERE run_id = scan)
JOIN (
  SELECT package, version, count(DISTINCT rule) AS fixes FROM findings
  WHERE run_id = scan AND proof = 'proven' AND severity <> 'note' GROUP BY ALL) USING (package, version);

-- The packages whose types a scan loaded, and that it did not check.
CREATE OR REPLACE MACRO unchecked_dependencies(scan) AS TABLE
SELECT dependency, dependency_version FROM dependencies WHERE run_id = scan
EXCEPT SELECT name, version FROM standings() WHERE run_id = scan AND is_checked;
