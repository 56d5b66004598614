"""The pages for instructors. Unlike a student's, these use cookies and refuse to be framed."""
