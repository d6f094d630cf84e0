from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from pumpsel.accounts.access import signed_in
from pumpsel.company.forms import CompanyForm
from pumpsel.company.models import Company


def edit(request: HttpRequest) -> HttpResponse:
    if not signed_in(request).is_superuser:
        raise PermissionDenied("Only an admin can change the company's details.")
    form = CompanyForm(request.POST or None, request.FILES or None, instance=Company.current())
    if form.is_valid():
        form.save()
        messages.success(request, "Saved. Quotes that are already issued stay as they were.")
        return redirect("company:edit")
    return render(request, "company/edit.html", {"form": form, "logo": form.instance.logo_uri})
