-- The packages whose types a scan loaded, and on which no rule ran.
SELECT dependency || '@' || dependency_version AS label FROM unchecked_dependencies($1) ORDER BY label
