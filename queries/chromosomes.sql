-- The fittest chromosomes of each variant, as flags for scplab run.
-- Each experiment enters its fittest. Unfinished experiments count too; status marks them.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
-- :limit        number: how many experiments of each variant (1)
WITH chosen AS MATERIALIZED (
    SELECT experiment, pool, study, instance, variant, status, failed_runs, label,
           (SELECT generation FROM generations WHERE experiment_id = experiment AND best_fitness IS NOT NULL
            ORDER BY best_fitness, generation LIMIT 1) AS generation
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), placed AS (
    SELECT c.*, best_fitness, row_number() OVER (PARTITION BY pool ORDER BY best_fitness, experiment) AS place
    FROM chosen c CROSS JOIN generations g ON (g.experiment_id, g.generation) = (experiment, c.generation)
), fittest AS MATERIALIZED (
    SELECT *, (SELECT min(slot) FROM chromosomes c
               WHERE (c.experiment_id, c.generation, fitness) = (experiment, p.generation, best_fitness)) AS slot
    FROM placed p WHERE place <= coalesce(:limit, 1)
)
SELECT f.experiment, f.instance, variant, f.generation, f.slot, cost, fitness,
       iif(f.status IN ('done', 'failed'), f.status, 'unfinished') AS status, verification, f.study,
       (SELECT group_concat('--gene ' || name || '=' || CASE
                   WHEN level GLOB '*[^A-Za-z0-9_.+-]*' THEN char(39) || replace(level, char(39), char(39, 92, 39, 39)) || char(39)
                   WHEN level IS NOT NULL THEN level
                   WHEN value = round(value) THEN printf('%d', value)
                   ELSE value END, ' ')
        FROM genes g WHERE (g.experiment_id, g.generation, g.slot) = (f.experiment, f.generation, f.slot) AND active) AS flags,
       failed_runs, f.label
FROM fittest f CROSS JOIN run_results r USING (experiment, generation, slot)
ORDER BY f.instance, fitness, f.experiment;
