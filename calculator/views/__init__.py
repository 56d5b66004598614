"""Pages, fragments, JSON and images. A student's page is a function of its query alone."""
