"""What an import or an update did."""
