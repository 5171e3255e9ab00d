-- +goose Up

-- How an instance departs from its file, which every verdict on it must tell.
-- A JSON array of the names of the elements that --skip-uncoverable left out.
ALTER TABLE sources ADD COLUMN left_out TEXT CHECK (left_out IS NULL OR json_valid(left_out));
-- A JSON array of the columns that are too dear ever to be chosen. In the instance they cover nothing and cost nothing.
ALTER TABLE sources ADD COLUMN too_dear TEXT CHECK (too_dear IS NULL OR json_valid(too_dear));
-- The sum of all that the costs were rounded by: the most by which a cover's cost differs from the file's. Earlier formats did not record it.
ALTER TABLE sources ADD COLUMN rounding REAL NOT NULL DEFAULT 0 CHECK (rounding >= 0);
-- How many of the file's elements the instance lacks because they need no covering, as under --only.
ALTER TABLE sources ADD COLUMN unwanted INTEGER NOT NULL DEFAULT 0 CHECK (unwanted >= 0);

-- A JSON object of the file's own words for its question: sets, elements, demand, and costs or unit_costs. Any may be missing.
ALTER TABLE sources ADD COLUMN terms TEXT CHECK (terms IS NULL OR json_valid(terms));

-- An instance that is not plain: it has needs, copies, an exact cover, a limit or a share. It has no rows in matrices.
-- Under a limit, every cost of it is the weight left uncovered, and instances.decimals are those of the weights.
CREATE TABLE questions (
    instance_id INTEGER PRIMARY KEY REFERENCES instances (id),
    asked       TEXT NOT NULL CHECK (json_valid(asked)), -- a summary: least_need, most_need, limit, amount, weight and more
    matrix      TEXT NOT NULL, -- the hash of its matrix and costs
    data        BLOB, -- optional: a gzip stream, whose content after that of the matrix has the instance's hash
    family      TEXT NOT NULL -- the same for all instances that differ only in the amount of their limit or share
) STRICT;

-- Optional. Like matrices, but one serves all the questions on it.
CREATE TABLE shared_matrices (
    hash TEXT NOT NULL,
    part INTEGER NOT NULL CHECK (part > 0),
    data BLOB NOT NULL,
    PRIMARY KEY (hash, part)
) STRICT;

-- Where the elements and sets lie, if the file gave coordinates. Optional, like matrices; one row serves a list of limits.
-- A blob holds 64-bit floats, the low byte first. A position is x and y or, on the globe, longitude and latitude.
CREATE TABLE places (
    hash     TEXT PRIMARY KEY,
    globe    INTEGER NOT NULL CHECK (globe IN (0, 1)),
    elements BLOB NOT NULL,
    sets     BLOB NOT NULL,
    left_out BLOB, -- the elements in sources.left_out
    radii    BLOB NOT NULL -- one for all sets, or one for each; on the globe in metres
) STRICT;
ALTER TABLE sources ADD COLUMN places_hash TEXT;

-- The names of many elements, as a JSON array. An instance that is not plain has them here, once for a list of limits, in place of sources.row_names.
CREATE TABLE shared_names (
    hash  TEXT PRIMARY KEY,
    names TEXT NOT NULL CHECK (json_valid(names))
) STRICT;
ALTER TABLE sources ADD COLUMN names_hash TEXT REFERENCES shared_names (hash);

-- Of the best cover of an instance that is not plain: the cost of its sets, and the weight of the needs that it meets.
ALTER TABLE experiments ADD COLUMN spent REAL;
ALTER TABLE experiments ADD COLUMN covered REAL;
ALTER TABLE experiments ADD COLUMN covered_percent REAL;
ALTER TABLE drafts ADD COLUMN spent REAL;
ALTER TABLE drafts ADD COLUMN covered REAL;
ALTER TABLE drafts ADD COLUMN covered_percent REAL;

-- A setting: the digest of the cover that --start gave it, which is the first in its row of warm_starts.
ALTER TABLE experiments ADD COLUMN start TEXT;

-- The cheapest covers of an experiment's instance that have no redundant set, from --alternatives.
CREATE TABLE alternatives (
    experiment_id INTEGER NOT NULL REFERENCES experiments (id),
    rank          INTEGER NOT NULL CHECK (rank > 0),
    cost          REAL NOT NULL CHECK (cost >= 0),
    cover         TEXT NOT NULL, -- a JSON array of columns
    spent         REAL NOT NULL,
    covered       REAL NOT NULL,
    others_bound  REAL, -- no such cover that is not listed costs less; NULL if there is none
    PRIMARY KEY (experiment_id, rank)
) STRICT;

-- The user's name for its variant. It is no part of the identity.
ALTER TABLE experiments ADD COLUMN label TEXT CHECK (label <> '');
CREATE INDEX experiment_labels ON experiments (study, solver, mode, options, label) WHERE label IS NOT NULL;

-- Of an experiment whose solver is 'imported': a JSON object of what its file gave. If that has no seed, the column seed only numbers the runs.
-- Its work, and any evaluations or seconds that are not known, are 0 in the tables and NULL in the views.
-- It has improvements only if its trace has evaluations.
ALTER TABLE experiments ADD COLUMN given TEXT CHECK (given IS NULL OR json_valid(given));

-- A setting of control mode: 'paper' or 'gain', or NULL for the solver's usual one.
ALTER TABLE experiments ADD COLUMN breeding TEXT;

-- What a runner left in SCPLAB_STATE_FILE: text if it is UTF-8, and otherwise a blob.
ALTER TABLE memory ADD COLUMN state ANY;

-- The seed that a runner was called with.
ALTER TABLE runs ADD COLUMN runner_seed INTEGER;
ALTER TABLE race_runs ADD COLUMN runner_seed INTEGER;

-- The machine, and the git commit of the runner's folder. It is clean if the runner is in that commit, and no tracked file differs from it.
ALTER TABLE starts ADD COLUMN processor TEXT;
ALTER TABLE starts ADD COLUMN cores INTEGER;
ALTER TABLE starts ADD COLUMN git_commit TEXT;
ALTER TABLE starts ADD COLUMN git_clean INTEGER CHECK (git_clean IN (0, 1));

-- What a run reported as it went. Evaluations and seconds count from the run's start.
CREATE TABLE traces (
    experiment_id INTEGER NOT NULL,
    generation    INTEGER NOT NULL,
    slot          INTEGER NOT NULL,
    line          INTEGER NOT NULL,
    iteration     INTEGER NOT NULL,
    evaluations   INTEGER,
    seconds       REAL,
    cost          REAL,
    measures      TEXT NOT NULL, -- a JSON object with the same keys on each line of a run: measures ->> 'diversity'
    PRIMARY KEY (experiment_id, generation, slot, line),
    FOREIGN KEY (experiment_id, generation, slot) REFERENCES runs ON DELETE CASCADE
) STRICT, WITHOUT ROWID;

DROP VIEW run_results;

-- A row a run.
CREATE VIEW run_results AS
SELECT r.experiment_id AS experiment, e.study, i.name AS instance, e.solver, e.mode, iif(e.given IS NULL, e.seed, e.given ->> 'seed') AS seed,
       r.generation, r.slot, iif(r.stop = 'failed', 'failed', 'done') AS status, r.stop, r.cost,
       CASE WHEN r.solution IS NOT NULL THEN 'verified' WHEN r.cost IS NOT NULL THEN 'unverified' END AS verification,
       c.fitness, r.lower_bound, iif(e.given IS NULL, r.evaluations, nullif(r.evaluations, 0)) AS evaluations,
       iif(e.given IS NULL, r.work, NULL) AS work, iif(e.given IS NULL, r.seconds, round(nullif(r.seconds, 0), 9)) AS seconds, r.error
FROM runs r
JOIN chromosomes c USING (experiment_id, generation, slot)
JOIN experiments e ON e.id = r.experiment_id
JOIN instances i ON i.id = e.instance_id;

DROP VIEW finalist_results;

-- A row a finalist. A test pair is a test instance and a seed on which both it and the default setting have a cost.
CREATE VIEW finalist_results AS
WITH pairs AS (
    SELECT a.race_id, a.chromosome, count(*) AS pairs, sum(a.fitness < b.fitness) AS wins, sum(a.fitness > b.fitness) AS losses,
           avg(100 * (a.fitness - b.fitness) / coalesce(nullif(abs(b.fitness), 0), nullif(abs(a.fitness), 0), 1)) AS fitness,
           avg(100 * (a.cost - b.cost) / coalesce(nullif(abs(b.cost), 0), nullif(abs(a.cost), 0), 1)) AS cost
    FROM race_instances i
    JOIN race_runs a USING (race_id, stage, instance_id)
    JOIN race_runs b USING (race_id, stage, instance_id, generation)
    JOIN races r ON r.id = a.race_id AND r.baseline = b.chromosome
    WHERE stage = 'test' AND a.cost IS NOT NULL AND b.cost IS NOT NULL
    GROUP BY a.race_id, a.chromosome
), training AS (
    SELECT race_id, chromosome, count(stop) AS runs, count(error) AS failed_runs
    FROM race_runs WHERE stage = 'train' GROUP BY race_id, chromosome
)
SELECT f.race_id AS race, f.place, f.chromosome, t.runs, t.failed_runs, f.excess_percent,
       p.fitness AS test_percent, p.cost AS test_cost_percent,
       p.pairs AS test_pairs, p.wins AS test_wins, p.losses AS test_losses,
       (SELECT group_concat(word, ' ') FROM (
            SELECT name || '=' || coalesce(level, printf('%.15g', value)) AS word FROM race_genes g
            WHERE g.race_id = f.race_id AND g.chromosome = f.chromosome AND active ORDER BY name
       )) AS genes
FROM race_finalists f
LEFT JOIN training t ON t.race_id = f.race_id AND t.chromosome = f.chromosome
LEFT JOIN pairs p ON p.race_id = f.race_id AND p.chromosome = f.chromosome;

DROP VIEW results;

-- A row an experiment. Those of one pool differ in nothing but their seed, and only they may share a mean.
-- options and variant name the revision only where a study has several of that solver.
-- variant is the label, if there is one. Where a label has come to hold several variants, as after a budget was raised, the rest follows in brackets.
CREATE VIEW results AS
WITH revised AS MATERIALIZED (
    SELECT study, solver FROM (SELECT DISTINCT study, solver, first_revision, revision FROM experiments)
    GROUP BY study, solver HAVING min(min(first_revision, revision)) < max(max(first_revision, revision))
), split AS MATERIALIZED (
    SELECT study, label FROM (
        SELECT DISTINCT study, label, solver, mode, options, generations, workers, first_revision, revision FROM experiments WHERE label IS NOT NULL)
    GROUP BY study, label HAVING count(*) > 1
)
SELECT e.id AS experiment, e.study, i.name AS instance, e.solver, e.mode,
       iif(e.workers IS NULL, ltrim(e.options || e.conditions), e.options || e.conditions) AS options,
       iif(e.given IS NULL, e.seed, e.given ->> 'seed') AS seed, e.status, e.stop,
       coalesce(d.cost, e.cost) AS cost,
       CASE WHEN coalesce(d.cover, e.solution) IS NOT NULL THEN 'verified'
            WHEN e.cost IS NOT NULL THEN 'unverified' END AS verification,
       i.best_known, i.decimals, e.lower_bound,
       CASE WHEN coalesce(d.cost, e.cost) = e.lower_bound THEN 0.0
            -- A gap too small for three decimals gets three digits, since 0 would claim a proof.
            WHEN round(100.0 * (1 - e.lower_bound / coalesce(d.cost, e.cost)), 3) = 0
            THEN printf('%.2e', 100.0 * (coalesce(d.cost, e.cost) - e.lower_bound) / coalesce(d.cost, e.cost)) + 0
            ELSE round(100.0 * (1 - e.lower_bound / coalesce(d.cost, e.cost)), 3) END AS gap_percent,
       nullif(e.evaluations, e.unknown) AS evaluations,
       -- Unlike a join, these lookups cost nothing to a query that leaves them out.
       (SELECT evaluations FROM improvements WHERE experiment_id = e.id AND d.cost IS NULL ORDER BY evaluations DESC LIMIT 1) AS evaluations_to_best,
       round(nullif(e.work, e.unknown), 9) AS work,
       (SELECT round(nullif(work, e.unknown), 9) FROM improvements WHERE experiment_id = e.id AND d.cost IS NULL ORDER BY evaluations DESC LIMIT 1) AS work_to_best,
       round(nullif(e.seconds, e.unknown), 3) AS seconds,
       round(iif(e.given IS NULL,
           (SELECT seconds FROM improvements WHERE experiment_id = e.id AND d.cost IS NULL ORDER BY evaluations DESC LIMIT 1),
           (SELECT seconds FROM traces WHERE experiment_id = e.id AND cost = e.cost ORDER BY generation, slot, line LIMIT 1)), 3) AS best_found_seconds,
       e.generations_done, nullif(e.generations, e.evaluation_limit) AS generations,
       e.population, e.pxover, e.pmut, e.penalty, e.fct, e.time_limit, e.target,
       e.warm_start,
       CASE WHEN e.label IS NULL THEN e.settings
            WHEN (e.study, e.label) IN (SELECT study, label FROM split) THEN e.label || ' (' || e.settings || ')'
            ELSE e.label || iif(e.given IS NULL, '', ' (imported)') END AS variant,
       printf('%d/%s/%d/%d/%s/%s%s', e.instance_id, e.settings_hash, e.generations, e.workers,
              (SELECT digest FROM warm_starts WHERE experiment_id = e.id),
              iif(e.revision = 1 AND e.first_revision = 1, '', printf('r%d-%d/', e.first_revision, e.revision)), e.study) AS pool,
       e.given IS NULL AND e.time_limit IS NULL AND e.penalty <> 'time' AND e.first_revision = e.revision AND NOT EXISTS (
           SELECT 1 FROM starts s WHERE s.experiment_id = e.id AND (s.version <> e.version OR s.platform <> e.platform)
       ) AS repeatable,
       e.error, i.hash AS instance_hash, e.version, e.platform, e.command, e.created_at, e.finished_at,
       (SELECT count(*) FROM runs WHERE experiment_id = e.id AND error IS NOT NULL) AS failed_runs,
       e.first_revision, e.revision, e.note,
       json_array_length(coalesce(d.cover, (SELECT cover FROM solutions WHERE experiment_id = e.id AND digest = e.solution))) AS sets,
       -- A cover of a plain instance spends its cost, and covers every row that does not stand for a required set.
       iif(coalesce(d.cover, e.solution) IS NULL, NULL, coalesce(d.spent, e.spent, d.cost, e.cost)) AS spent,
       iif(coalesce(d.cover, e.solution) IS NULL, NULL, coalesce(d.covered, e.covered,
           i.row_count - (SELECT coalesce(json_array_length(required), 0) FROM sources WHERE id = e.source_id))) AS covered,
       -- Rounding must not make 100 of less.
       iif(coalesce(d.cover, e.solution) IS NULL, NULL, iif(coalesce(d.covered_percent, e.covered_percent, 100) = 100, 100.0,
           min(99.999, round(coalesce(d.covered_percent, e.covered_percent), 3)))) AS covered_percent,
       e.label,
       (SELECT processor FROM starts WHERE experiment_id = e.id AND number = 1) AS processor,
       (SELECT cores FROM starts WHERE experiment_id = e.id AND number = 1) AS cores,
       (SELECT git_commit FROM starts WHERE experiment_id = e.id AND number = 1) AS git_commit,
       (SELECT git_clean FROM starts WHERE experiment_id = e.id AND number = 1) AS git_clean
FROM (
    SELECT *, trim(solver || ' ' || mode || ' ' || options) || conditions ||
              iif(mode = 'single', '', coalesce(' g' || nullif(generations, evaluation_limit), '')) AS settings
    FROM (
        SELECT *, coalesce(' workers=' || workers, '') || iif(
            (study, solver) IN (SELECT study, solver FROM revised),
            ' revision=' || iif(first_revision = revision, '', first_revision || '+') || revision,
            '') AS conditions, iif(given IS NULL, NULL, 0) AS unknown
        FROM experiments)
) e
JOIN instances i ON i.id = e.instance_id
LEFT JOIN drafts d ON d.experiment_id = e.id;
