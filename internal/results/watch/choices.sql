-- The instances, solvers and modes that there are to choose from, in each study.
SELECT study, (SELECT name FROM instances WHERE id = instance_id) AS instance, solver, mode, count(*) AS experiments
FROM experiments GROUP BY solver, mode, instance_id, study;
