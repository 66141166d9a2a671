"""The methods of Li et al.: they choose slots, and the cranes work first come, first served."""
