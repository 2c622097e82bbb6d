-- How many packages the run set out to check, which an interrupted one has no rows for.
ALTER TABLE stored_runs ADD COLUMN planned INTEGER;

-- A gap belongs to an analysis, or else to the result of one rule.
CREATE TABLE stored_gaps (
  analysis_id BIGINT,
  result_id BIGINT,
  kind VARCHAR NOT NULL,
  subject VARCHAR,
  file VARCHAR,
  line INTEGER,
  message VARCHAR NOT NULL,
  stops_gate BOOLEAN NOT NULL
);

-- Earlier formats kept only a status and a reason, so each becomes one gap with no place.
INSERT INTO stored_gaps
SELECT id, NULL, kind, NULL, NULL, NULL, coalesce(reason, status), kind NOT IN ('no-types', 'remark')
FROM (
  SELECT *,
    CASE
      WHEN status = 'timeout' THEN 'timeout'
      WHEN status = 'failed' THEN 'unreadable'
      WHEN status = 'no-types' THEN CASE WHEN contains(reason, 'no import reach') THEN 'hidden-types' ELSE 'no-types' END
      WHEN status = 'incomplete' OR contains(reason, 'skipped ') THEN 'unresolved'
      WHEN regexp_matches(reason, 'gave no witnesses|for lack of time|cannot read') THEN 'not-compared'
      ELSE 'remark'
    END AS kind
  FROM stored_analyses WHERE status <> 'analysed' OR reason IS NOT NULL
);

INSERT INTO stored_gaps
SELECT DISTINCT NULL, result_id, 'rule-failed', NULL, NULL, NULL, failure, true
FROM stored_rule_results WHERE failure IS NOT NULL;
