-- The experiment whose answer leads the page of some experiments: the best of the latest instance that has a cover.
-- There is none if they look like a comparison of methods: several solvers, modes or labels, a user's own solver, instances with
-- best known costs, or several seeds on more than one variant or question. A question's limit or share may take several amounts.
--
-- :experiments  only these experiments, as a JSON array of ids
WITH chosen AS MATERIALIZED (
    SELECT e.id, instance_id, coalesce(family, instance_id) AS question, best_known, seed, options, lower_bound,
           json_array(solver, mode, label) AS method, (SELECT cost FROM best_covers WHERE experiment = e.id) AS cost,
           max(e.id) OVER (PARTITION BY instance_id) AS latest
    FROM experiments e JOIN instances i ON i.id = instance_id LEFT JOIN questions USING (instance_id)
    WHERE e.id IN (SELECT value FROM json_each(:experiments)) AND solver NOT IN ('imported', 'exec')
), shape AS (
    SELECT count(DISTINCT instance_id) AS instances, count(DISTINCT question) AS questions FROM chosen
    HAVING count(*) = json_array_length(:experiments) AND (count(*) = 1 OR count(best_known) = 0 AND count(DISTINCT method) = 1
           AND (count(DISTINCT seed) = 1 OR count(DISTINCT options) = 1 AND count(DISTINCT question) = 1))
)
SELECT id AS experiment, instances, questions FROM chosen, shape
ORDER BY cost IS NULL, latest DESC, cost, lower_bound DESC, id DESC LIMIT 1;
