"""Taking a request to the engine and bringing back its replies, progress and errors."""
