-- How many runs failed in the experiments that went on all the same, with one error of the commonest first line.
--
-- :experiments  only these experiments, as a JSON array of ids
WITH failed AS MATERIALIZED (
    SELECT id, r.error FROM runs r JOIN experiments ON id = experiment_id
    WHERE r.error IS NOT NULL AND status <> 'failed' AND (:experiments IS NULL OR id IN (SELECT value FROM json_each(:experiments)))
)
SELECT count(*) AS alike, min(error) AS error, (SELECT count(*) FROM failed) AS failed,
       (SELECT count(*) FROM runs WHERE experiment_id IN (SELECT id FROM failed)) AS runs,
       (SELECT json_group_array(DISTINCT id) FROM failed) AS ids
FROM failed GROUP BY substr(error, 1, instr(error || char(10), char(10))) ORDER BY alike DESC, error LIMIT 1;
