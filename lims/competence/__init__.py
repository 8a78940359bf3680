"""Who may perform and who may approve each method."""
