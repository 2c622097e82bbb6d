-- What a figure counts is defined here, for the named queries and for the pages of a report.

-- Whether each package was checked. One with a finding was, at least in part, even if its time then ran out.
CREATE OR REPLACE MACRO checked_packages() AS TABLE
SELECT p.*, p.status IN ('analysed', 'incomplete') OR f.package_key IS NOT NULL AS is_checked
FROM packages p LEFT JOIN (
  SELECT DISTINCT s.run_id, s.package_key FROM stored_run_packages s
  JOIN stored_analyses a ON a.id = s.analysis_id AND a.status NOT IN ('analysed', 'incomplete')
  JOIN stored_rule_results r ON r.analysis_id = a.id AND r.proven + r.undecided > 0
  JOIN stored_run_rules u ON u.run_id = s.run_id AND u.rule = r.rule AND u.rule_version = r.rule_version) f
  USING (run_id, package_key);

-- The findings that make a package affected.
CREATE OR REPLACE MACRO grave_findings() AS TABLE FROM findings WHERE proof = 'proven' AND severity <> 'note';

-- How far each package was checked, and whether a scan found it affected.
CREATE OR REPLACE MACRO standings() AS TABLE
SELECT p.*, f.gravest, f.gravest IS NOT NULL AS is_affected,
  p.is_checked AND (p.status <> 'analysed' OR coalesce(l.is_stopped, false)) AS is_partial,
  coalesce(l.is_cut, false) AS is_cut
FROM checked_packages() p
LEFT JOIN (SELECT run_id, package_key, min(severity) AS gravest FROM grave_findings() GROUP BY ALL) f USING (run_id, package_key)
LEFT JOIN (SELECT run_id, package_key, bool_or(stops_gate) AS is_stopped, bool_or(kind = 'cut') AS is_cut FROM gaps GROUP BY ALL) l
  USING (run_id, package_key);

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
FROM rule_results SEMI JOIN (FROM checked_packages() WHERE is_checked) USING (run_id, package_key)
WHERE failure IS NULL OR proven > 0;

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
  SELECT package, version, count(DISTINCT rule) AS fixes FROM grave_findings() WHERE run_id = scan GROUP BY ALL) USING (package, version);

-- The packages whose types a scan loaded, and that it did not check.
CREATE OR REPLACE MACRO unchecked_dependencies(scan) AS TABLE
SELECT dependency, dependency_version FROM dependencies WHERE run_id = scan
EXCEPT SELECT name, version FROM checked_packages() WHERE run_id = scan AND is_checked;
