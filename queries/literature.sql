-- Each variant's best and mean cost beside the published ones that were imported.
-- origin is "run" for a variant of this database and "imported" for a method of the publication in source.
-- The percents are above the best known. seconds is a variant's mean time in all, or the time as published.
-- With a filter, only the instances of the chosen experiments are listed.
-- Unfinished experiments are counted, and left out of the figures.
--
-- :source       only the imported results of this source
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH own AS MATERIALIZED (
    SELECT instance, variant AS method, 'run' AS origin, NULL AS source, count(cost) FILTER (WHERE status = 'done') AS seeds,
           min(cost) FILTER (WHERE status = 'done') AS best, avg(cost) FILTER (WHERE status = 'done') AS mean,
           avg(seconds) FILTER (WHERE status = 'done' AND cost IS NOT NULL) AS seconds, study,
           sum(status <> 'done' OR cost IS NULL) AS unfinished, min(verification) FILTER (WHERE status = 'done') AS verification,
           sum(failed_runs) AS failed_runs, max(cost) FILTER (WHERE status = 'done') AS worst, label
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
    GROUP BY pool
), methods AS (
    SELECT * FROM own
    UNION ALL
    SELECT instance, method, 'imported', source, seeds, best, mean, seconds, NULL, NULL, NULL, NULL, NULL, NULL
    FROM published
    WHERE (:source IS NULL OR source = :source) AND (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR instance IN (SELECT instance FROM own))
), claimed AS (
    SELECT instance, min(best_known) AS best_known FROM published GROUP BY instance
), measured AS (
    SELECT m.*, coalesce(i.best_known, c.best_known) AS best_known
    FROM methods m LEFT JOIN instances i ON i.name = m.instance LEFT JOIN claimed c ON c.instance = m.instance
)
SELECT instance, best_known, method, origin, seeds, best, mean,
       100 * (best - best_known) / best_known AS best_percent,
       100 * (iif(worst = best, best, mean) - best_known) / best_known AS mean_percent,
       seconds, source, study, unfinished, verification, failed_runs, label
FROM measured
ORDER BY instance, origin DESC, source, study, method;
