package store

// A checkpoint moves the WAL into the file, and waits for the disk twice. SQLite has the writer do that whenever the
// WAL has reached a size, which took a quarter of the time of storing. So most of it is done ahead, beside the writer.
const (
	commitsPerCheckpoint = 32
	// ownCheckpoint is the size in pages at which the writer does the rest, after which the WAL begins anew.
	ownCheckpoint = "wal_autocheckpoint(4000)"
)

// committed counts a commit, and now and then starts a checkpoint unless one is under way. The caller has the writer's turn.
func (s *Store) committed() {
	w := s.writer
	if w.commits++; w.commits%commitsPerCheckpoint == 0 {
		w.checkpoints.TryGo(func() error {
			// It waits for nobody. If it fails, the commits are still in the WAL, and the next checkpoint moves them.
			_, _ = s.db.Exec(`PRAGMA wal_checkpoint(PASSIVE)`)
			return nil
		})
	}
}
