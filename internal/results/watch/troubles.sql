-- The experiments that have not simply ended with a cost, by what became of them. A killed one's process died without a word.
--
-- :experiments  only these experiments, as a JSON array of ids
-- :running      the experiments whose process is alive, likewise
WITH kinds AS (
    SELECT id, study, error,
           CASE WHEN status = 'running' THEN iif(id IN (SELECT value FROM json_each(:running)), 'running', 'killed')
                WHEN status <> 'done' THEN status
                WHEN stop IN ('infeasible', 'overrun') THEN stop
                WHEN cost IS NULL THEN 'empty' END AS kind
    FROM experiments WHERE :experiments IS NULL OR id IN (SELECT value FROM json_each(:experiments))
)
SELECT min(id) AS first, kind, study, error, json_group_array(id) AS ids FROM kinds WHERE kind IS NOT NULL GROUP BY kind, study ORDER BY first;
