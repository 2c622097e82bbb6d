-- The sets of packages that a scan has. PackageSets describes the form.
-- set affected: Packages with a proven error or warning
-- set only-error: Packages with a proven error
-- set only-warning: Packages with a proven warning, and no proven error
-- set only-exposed: Packages that load an affected package's types, and are not affected themselves
-- set only-clean: Packages that were checked in full, and neither have nor load a proven error or warning
-- set only-cut: Packages with no proven error or warning, in which a search was cut at a limit
-- set only-partial: Packages with no proven error or warning in the part that was checked
-- set origin: Checked packages whose types are {}
-- set origin-affected: Affected packages whose types are {}
-- set rule-checked: Packages that {} checked
-- set rule-found: Packages with a proven finding of {}, notes included
-- set rule-affected: Packages with a proven error or warning of {}
-- set option-found: Packages with a proven finding that needs {}, notes included
-- set option-affected: Packages with a proven error or warning that needs {}
-- set reaches: Packages that a fix in {} reaches
-- set clears: Packages that a fix in {} leaves with no known error or warning
WITH own AS MATERIALIZED (
  SELECT *, CASE WHEN starts_with(name, '@types/') THEN '@types' ELSE 'bundled' END AS origin FROM scan_standings($1) WHERE is_checked),
ruled AS MATERIALIZED (FROM rule_standings() WHERE run_id = $1),
optioned AS MATERIALIZED (SELECT *, compiler_option || ' ' || breaks_when AS setting FROM option_standings($1)),
reached AS MATERIALIZED (SELECT *, package || '@' || version AS label FROM reached_packages($1))
SELECT 'affected' AS name, '' AS key, package_key FROM own WHERE is_affected
UNION ALL SELECT 'only-' || standing, '', package_key FROM own
UNION ALL SELECT 'origin', origin, package_key FROM own
UNION ALL SELECT 'origin-affected', origin, package_key FROM own WHERE is_affected
UNION ALL SELECT 'rule-checked', rule, package_key FROM ruled
UNION ALL SELECT 'rule-found', rule, package_key FROM ruled WHERE proven > 0
UNION ALL SELECT 'rule-affected', rule, package_key FROM grave_findings() WHERE run_id = $1 GROUP BY ALL
UNION ALL SELECT 'option-found', setting, package_key FROM optioned
UNION ALL SELECT 'option-affected', setting, package_key FROM optioned WHERE is_affected
UNION ALL SELECT 'reaches', label, package_key FROM reached
UNION ALL SELECT 'clears', label, package_key FROM reached WHERE is_cleared
