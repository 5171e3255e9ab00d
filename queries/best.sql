-- The best cost of each solver and mode on each instance.
-- A variant with a label has a row of its own, in each study.
-- It is the best of so many experiments, studies, variants and revisions; study and revision are its own.
-- Unfinished experiments count too, since their covers are real; status marks them.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH chosen AS NOT MATERIALIZED ( -- not from the view results, since indexes hold all of this
    SELECT id, solver, mode, instance_id, study, options, workers, generations, evaluation_limit, first_revision, revision,
           cost, solution, best_evaluations, study || '/' || length(label) || '/' || label AS named
    FROM experiments
    WHERE (:instance IS NULL OR instance_id = (SELECT id FROM instances WHERE name = :instance))
      AND (:experiments IS NULL OR id IN (SELECT value FROM json_each(:experiments)))
), drafted AS MATERIALIZED ( -- those whose best cover is from a generation that has not ended
    SELECT id, solver, mode, instance_id, named, d.cost, c.cost AS earlier_cost FROM drafts d CROSS JOIN chosen c ON id = experiment_id
), alike AS (
    SELECT instance_id, min(id) AS experiment, count(*) AS experiments FROM chosen WHERE cost IS NOT NULL
    GROUP BY solver, mode, instance_id, study, options, workers, generations, evaluation_limit, first_revision, revision
    UNION ALL
    SELECT instance_id, id, 1 FROM drafted WHERE earlier_cost IS NULL
), mixed AS MATERIALIZED (
    SELECT solver, mode, instance_id, (SELECT named FROM chosen WHERE id = experiment) AS named, sum(experiments) AS experiments,
           count(DISTINCT study) AS studies, count(DISTINCT variant) AS variants, count(DISTINCT revision) AS revisions
    FROM alike CROSS JOIN results USING (experiment) GROUP BY solver, mode, instance_id, named
), failed AS (
    SELECT solver, mode, instance_id, named, sum(runs) AS runs
    FROM (SELECT experiment_id AS id, count(*) AS runs FROM runs WHERE error IS NOT NULL GROUP BY 1) CROSS JOIN chosen USING (id)
    WHERE cost IS NOT NULL OR id IN (SELECT id FROM drafted)
    GROUP BY solver, mode, instance_id, named
), winners AS MATERIALIZED (
    -- Of equal costs a verified one wins, and then the one that took the fewest evaluations.
    SELECT (SELECT id FROM (
                SELECT * FROM (
                    SELECT id, cost, solution IS NULL AS unverified, best_evaluations FROM chosen c
                    WHERE (c.solver, c.mode, c.instance_id) = (m.solver, m.mode, m.instance_id) AND c.named IS m.named
                      AND cost IS NOT NULL AND id NOT IN (SELECT experiment_id FROM drafts)
                    ORDER BY cost, unverified, best_evaluations, id LIMIT 1)
                UNION ALL
                SELECT id, cost, 0, NULL FROM drafted d
                WHERE (d.solver, d.mode, d.instance_id, d.named) IS (m.solver, m.mode, m.instance_id, m.named)
            ) ORDER BY cost, unverified, best_evaluations NULLS LAST, id LIMIT 1) AS experiment,
           experiments, studies, variants, revisions, coalesce(runs, 0) AS failed_runs
    FROM mixed m LEFT JOIN failed f ON (f.solver, f.mode, f.instance_id, f.named) IS (m.solver, m.mode, m.instance_id, m.named)
)
SELECT instance, solver, mode, cost, best_known,
       100 * (cost - best_known) / best_known AS percent_above,
       experiment, seed, iif(status IN ('done', 'failed'), status, 'unfinished') AS status,
       verification, evaluations_to_best, experiments, study, revision, studies, variants, revisions, winners.failed_runs, label
FROM winners CROSS JOIN results USING (experiment)
ORDER BY instance, cost, solver, mode, label, study;
