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
    SELECT min(experiment) AS experiment, count(cost) AS n, min(cost) AS best, max(cost) AS worst,
           max(min(cost), min(avg(cost), max(cost))) AS mean, -- a sum's rounding error must not move the mean of equal costs
           sum(cost <= best_known) AS hits, json_group_array(cost) FILTER (WHERE done) AS costs,
           avg(evaluations_to_best) FILTER (WHERE done) AS evaluations, avg(best_found_seconds) FILTER (WHERE done) AS seconds,
           sum(NOT done) AS unfinished, min(verification) FILTER (WHERE done) AS verification, sum(failed_runs) AS failed_runs
    FROM chosen GROUP BY pool
)
SELECT instance, solver, mode, options, n AS seeds, best, mean,
       (SELECT avg(value) FROM (SELECT value, row_number() OVER (ORDER BY value) AS place FROM json_each(costs))
        WHERE place IN ((n + 1) / 2, (n + 2) / 2)) AS median,
       -- Each cost is measured from the best and as a share of the range, so that no square is too small or too large to hold.
       (SELECT (worst - best) * sqrt((total(x * x) - total(x) * total(x) / n) / nullif(n - 1, 0))
        FROM (SELECT (value - best) / nullif(worst - best, 0) AS x FROM json_each(costs))) AS sd,
       hits, best_known,
       100 * (best - best_known) / best_known AS best_percent,
       100 * (mean - best_known) / best_known AS mean_percent,
       p.evaluations AS evaluations_to_best, p.seconds AS best_found_seconds,
       unfinished, p.verification, generations, study, p.failed_runs, worst
FROM pools p CROSS JOIN results USING (experiment)
ORDER BY instance, p.mean NULLS LAST, solver, mode, options, generations, study, pool;
