-- The figures of each method on each instance, beside the published ones.
-- For readers, scplab query sets a line an instance and a group of columns a method, in the order of position.
-- sd is the sample standard deviation, rpd the percent by which the best is above the best known,
-- cv the sd in percent of the mean, and time the mean seconds. Only published results have a source.
-- Unfinished experiments are counted, and left out of the figures.
--
-- :source       only the published results of this source
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
-- :evaluations  number: the best cost up to so many evaluations, if every seed has one by then
-- :seconds      number: the same, up to so many seconds
-- :work         number: the same, up to so much work
WITH reached AS NOT MATERIALIZED (
    SELECT pool, experiment, status = 'done' AND cost IS NOT NULL AS done,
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
           iif(to_the_end, seconds, NULL) AS seconds, failed_runs
    FROM results, (SELECT coalesce(:evaluations, :seconds, :work) IS NULL AS to_the_end)
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), late AS MATERIALIZED ( -- a mean of the quicker seeds would flatter
    SELECT pool FROM reached WHERE coalesce(:evaluations, :seconds, :work) IS NOT NULL AND done AND cost IS NULL
), chosen AS (
    SELECT *, iif(EXISTS (SELECT 1 FROM late) AND pool IN late, NULL, cost) AS counted FROM reached
), pools AS MATERIALIZED (
    SELECT min(experiment) AS experiment, count(counted) AS seeds, min(counted) AS best, max(counted) AS worst,
           max(min(counted), min(avg(counted), max(counted))) AS mean, -- a sum's rounding error must not move the mean of equal costs
           json_group_array(counted) FILTER (WHERE counted IS NOT NULL) AS costs,
           iif(count(seconds) FILTER (WHERE done) = sum(done), avg(seconds) FILTER (WHERE done), NULL) AS time,
           sum(NOT done) AS unfinished, min(verification) FILTER (WHERE done) AS verification, sum(failed_runs) AS failed_runs
    FROM chosen GROUP BY pool
), own AS MATERIALIZED (
    SELECT instance, best_known, experiment, seeds, best, mean, worst, time, unfinished, p.verification, p.failed_runs, study, label,
           (SELECT (worst - best) * sqrt((total(x * x) - total(x) * total(x) / seeds) / nullif(seeds - 1, 0))
            FROM (SELECT (value - best) / nullif(worst - best, 0) AS x FROM json_each(costs))) AS sd,
           variant || iif(min(study) OVER named < max(study) OVER named, ' in ' || study, '') ||
           coalesce(' #' || nullif(row_number() OVER (PARTITION BY study, instance, variant ORDER BY experiment), 1), '') AS method
    FROM pools p CROSS JOIN results USING (experiment)
    WINDOW named AS (PARTITION BY variant)
), instances_run AS (
    SELECT instance, coalesce(best_known, (SELECT min(best_known) FROM published p WHERE p.instance = own.instance)) AS best_known
    FROM own GROUP BY instance
), methods AS (
    SELECT instance, method, NULL AS source, min(experiment) OVER (PARTITION BY study, method) AS first,
           seeds, best, mean, worst, sd, time, unfinished, verification, failed_runs, study, label
    FROM own
    UNION ALL
    SELECT instance, method, source, NULL, seeds, best, mean, NULL, NULL, seconds, NULL, NULL, NULL, NULL, NULL
    FROM published WHERE (:source IS NULL OR source = :source) AND coalesce(:evaluations, :seconds, :work) IS NULL
)
SELECT instance, best_known, method, dense_rank() OVER (ORDER BY source, first, method) AS position, seeds,
       best, mean, worst, sd, 100 * (best - best_known) / best_known AS rpd, 100 * sd / abs(mean) AS cv, time,
       source, study, unfinished, verification, failed_runs, label
FROM methods JOIN instances_run USING (instance)
-- scp410 follows scp49, as plan10 does plan9.
ORDER BY iif(instance GLOB 'scp[4-6]*', substr(instance, 1, 4), rtrim(instance, '0123456789')), length(instance), instance, position;
