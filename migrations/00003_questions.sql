-- +goose Up

-- How an instance departs from its file, which every verdict on it must tell.
-- A JSON array of the names of the elements that --skip-uncoverable left out.
ALTER TABLE sources ADD COLUMN left_out TEXT CHECK (left_out IS NULL OR json_valid(left_out));
-- A JSON array of the columns that are too dear ever to be chosen. In the instance they cover nothing and cost nothing.
ALTER TABLE sources ADD COLUMN too_dear TEXT CHECK (too_dear IS NULL OR json_valid(too_dear));
-- The most by which a cost of the instance differs from the file's. Earlier formats did not record it.
ALTER TABLE sources ADD COLUMN rounding REAL NOT NULL DEFAULT 0 CHECK (rounding >= 0);
