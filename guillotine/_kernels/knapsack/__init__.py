"""The loops behind the knapsack methods."""
