-- Best, mean, median, worst, deviation and hits of each variant over its seeds.
-- sd is the sample standard deviation. A hit is a cost no higher than the best known,
-- and the percents are above the best known. The efforts up to the best are means.
-- Unfinished experiments are counted, and left out of the figures.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
-- :evaluations  number: the best cost up to so many evaluations, if every seed has one by then
-- :seconds      number: the same, up to so many seconds
-- :work         number: the same, up to so much work
WITH reached AS NOT MATERIALIZED (
    SELECT pool, experiment, best_known, status = 'done' AND cost IS NOT NULL AS done,
           CASE WHEN status <> 'done' THEN NULL
                WHEN to_the_end OR evaluations <= :evaluations OR seconds <= :seconds THEN cost
                WHEN solver = 'imported' AND seconds > :seconds
                THEN (SELECT min(cost) FROM traces t WHERE experiment_id = experiment AND t.seconds <= :seconds)
                ELSE (SELECT min(cost) FROM improvements i WHERE experiment_id = experiment AND (
                      i.evaluations <= :evaluations OR i.seconds <= :seconds AND solver <> 'imported' OR
                      i.work <= :work AND solver NOT IN ('exec', 'imported'))) END AS cost,
           -- Of a runner's costs, only the last comes with a cover.
           iif(to_the_end OR evaluations <= :evaluations OR seconds <= :seconds OR solver NOT IN ('exec', 'imported'),
               verification, 'unverified') AS verification,
           iif(to_the_end, evaluations_to_best, NULL) AS evaluations_to_best, iif(to_the_end, best_found_seconds, NULL) AS best_found_seconds, failed_runs
    FROM results, (SELECT coalesce(:evaluations, :seconds, :work) IS NULL AS to_the_end)
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), late AS MATERIALIZED ( -- a mean of the quicker seeds would flatter
    SELECT pool FROM reached WHERE coalesce(:evaluations, :seconds, :work) IS NOT NULL AND done AND cost IS NULL
), chosen AS (
    SELECT *, iif(EXISTS (SELECT 1 FROM late) AND pool IN late, NULL, cost) AS counted FROM reached
), pools AS MATERIALIZED (
    SELECT min(experiment) AS experiment, count(counted) AS n, min(counted) AS best, max(counted) AS worst,
           max(min(counted), min(avg(counted), max(counted))) AS mean, -- a sum's rounding error must not move the mean of equal costs
           sum(counted <= best_known) AS hits, json_group_array(counted) FILTER (WHERE counted IS NOT NULL) AS costs,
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
       unfinished, p.verification, generations, study, p.failed_runs, worst, label
FROM pools p CROSS JOIN results USING (experiment)
ORDER BY instance, p.mean NULLS LAST, solver, mode, options, generations, study, pool;
