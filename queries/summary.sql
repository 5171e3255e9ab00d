-- Best, mean, median, worst, deviation and hits of each variant over its seeds.
-- sd is the sample standard deviation. A hit is a cost no higher than the best known,
-- and the percents are above the best known. The efforts up to the best are means.
-- Unfinished experiments are counted, and left out of the figures.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH chosen AS (
    SELECT pool, experiment, best_known, status = 'done' AND cost IS NOT NULL AS done, iif(status = 'done', cost, NULL) AS cost,
           verification, evaluations_to_best, best_found_seconds, failed_runs
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), pools AS MATERIALIZED (
    SELECT min(experiment) AS experiment, count(cost) AS n, min(cost) AS best, max(cost) AS worst, avg(cost) AS mean,
           sum(cost <= best_known) AS hits, json_group_array(cost) FILTER (WHERE done) AS costs,
           avg(evaluations_to_best) FILTER (WHERE done) AS evaluations, avg(best_found_seconds) FILTER (WHERE done) AS seconds,
           sum(NOT done) AS unfinished, min(verification) FILTER (WHERE done) AS verification, sum(failed_runs) AS failed_runs
    FROM chosen GROUP BY pool
)
SELECT instance, solver, mode, options, n AS seeds, best, round(mean, decimals + 4) AS mean,
       round((SELECT avg(value) FROM (SELECT value, row_number() OVER (ORDER BY value) AS place FROM json_each(costs))
              WHERE place IN ((n + 1) / 2, (n + 2) / 2)),
             decimals + iif(p.verification = 'verified', 1, 4)) AS median, -- an unverified cost may have any decimals
       round(sqrt((SELECT sum((value - mean) * (value - mean)) FROM json_each(costs)) / nullif(n - 1, 0)), decimals + 4) AS sd,
       hits, best_known,
       round(100 * (best - best_known) / best_known, 3) AS best_percent,
       round(100 * (mean - best_known) / best_known, 3) AS mean_percent,
       round(p.evaluations, 1) AS evaluations_to_best, round(p.seconds, 3) AS best_found_seconds,
       unfinished, p.verification, generations, study, p.failed_runs, worst
FROM pools p CROSS JOIN results USING (experiment)
ORDER BY instance, p.mean NULLS LAST, solver, mode, options, generations, study, pool;
