"""The key and the quizzes, for spreadsheets and learning platforms."""
