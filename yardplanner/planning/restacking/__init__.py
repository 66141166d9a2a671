"""Reshuffles for safety's sake: putting right what breaks a rule, and preparing for wind."""
