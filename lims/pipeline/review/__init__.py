"""What a person sees and changes of an integration."""
