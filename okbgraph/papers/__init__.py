"""The methods of the papers, each as stages of the one pipeline."""
