-- A given number of the changes of one topic of a run: the widest causes first, each where it starts.
FROM impacts(?) WHERE topic = ?
ORDER BY row_number() OVER (
    PARTITION BY cause ORDER BY verdict, impact IS DISTINCT FROM 'fails-now', package <> cause_package, NOT starts_with(cause, symbol || ' '), package, file, line, id),
  verdict, evidence = 'generated', impact IS DISTINCT FROM 'fails-now', count(DISTINCT package_key) OVER (PARTITION BY cause) DESC, package, file, line, id
LIMIT ?
