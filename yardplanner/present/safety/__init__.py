"""What is unsafe, what was checked, and what restacking has done."""
