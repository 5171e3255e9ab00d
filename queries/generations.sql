-- Fitness and diversity, generation by generation.
-- best_cost is the least over the seeds that ran that generation; the other figures are their means.
-- The finished generations of unfinished experiments count too; unfinished says of how many.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH chosen AS MATERIALIZED (
    SELECT experiment, dense_rank() OVER (ORDER BY instance, variant, study, pool) AS line, study, instance, variant,
           status <> 'done' AS unfinished, verification = 'verified' AS verified, failed_runs, label
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), figures AS (
    SELECT min(experiment) AS experiment, line, generation, count(*) AS seeds, min(best_cost) AS best_cost,
           avg(best_fitness) AS best_fitness, avg(mean_fitness) AS mean_fitness, avg(sd_fitness) AS sd_fitness,
           avg(diversity) AS diversity, sum(unfinished) AS unfinished, min(verified) AS verified, sum(failed_runs) AS failed_runs
    FROM chosen CROSS JOIN generations ON experiment_id = experiment
    WHERE slots IS NOT NULL
    GROUP BY line, generation
)
SELECT instance, variant, generation, seeds, best_cost, best_fitness, mean_fitness, sd_fitness, diversity, f.unfinished,
       CASE f.verified WHEN 1 THEN 'verified' WHEN 0 THEN 'unverified' END AS verification, study, f.failed_runs, label
FROM figures f JOIN chosen USING (experiment)
ORDER BY f.line, generation;
