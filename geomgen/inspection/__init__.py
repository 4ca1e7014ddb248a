"""Charts and sheets to check a part by, verdicts on measurements, and naming an unknown part."""
