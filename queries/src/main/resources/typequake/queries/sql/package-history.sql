-- One package across its versions, each as the latest scan of it saw it.
-- The counts are NULL for a version that was not checked.
-- param package (required): The package's name.
WITH latest AS (
  SELECT p.* FROM packages p JOIN runs r ON r.id = p.run_id
  WHERE r.kind = 'scan' AND p.name = getvariable('package')::VARCHAR
  QUALIFY row_number() OVER (PARTITION BY p.version ORDER BY p.run_id DESC, p.package_key) = 1
)
SELECT
  p.version,
  p.run_id,
  p.status,
  CASE WHEN p.status IN ('analysed', 'incomplete') THEN count(*) FILTER (severity = 'error') END AS errors,
  CASE WHEN p.status IN ('analysed', 'incomplete') THEN count(*) FILTER (severity = 'warning') END AS warnings,
  CASE WHEN p.status IN ('analysed', 'incomplete') THEN count(*) FILTER (severity = 'note') END AS notes,
  p.declarations
FROM latest p LEFT JOIN findings f USING (run_id, package_key)
GROUP BY p.version, p.run_id, p.status, p.declarations
ORDER BY
  try_cast(string_split(split_part(split_part(p.version, '+', 1), '-', 1), '.') AS BIGINT[]),
  NOT contains(p.version, '-'),
  p.version;
